from analysis.readers.files.sources import Source
from analysis.study.keeping.work import Draft
from analysis.study.opening import study_of


def draft(number=0):
    """Its first wait is the number."""
    table = f"run,wait\n1,{number}\n2,{number + 1}\n3,{number + 5}\n"
    return Draft(study_of([Source("runs.csv", table.encode())]))


def number_of(work):
    return work.study.data.per_run("wait")[0] if work and work.study else None


def loading(number):
    return lambda work: work.replaced(draft(number), "replacing the data")


def choosing(**choices):
    return lambda work: work.revised(work.study.with_settings(**choices))
