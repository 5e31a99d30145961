"""The report, the workbook and the script, all from the same answers."""
