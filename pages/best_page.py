from analysis.report.best import best_section
from pages.ui.frame import Frame

page = Frame("Best")
page.show(best_section(page.study))
