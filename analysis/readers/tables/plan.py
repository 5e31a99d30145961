"""The roles that the columns of a table have been given."""

from dataclasses import dataclass, field

import numpy as np

from ..cells.columns import Column
from ..cells.table import Table
from ..read_options import ColumnsAre, Role, RowsAre
from . import factors
from .steps import Steps


@dataclass(eq=False)
class Plan:
    """The roles found so far."""

    table: Table
    roles: dict[Column, Role]
    rows_are: RowsAre = "runs"
    columns_are: ColumnsAre = "measures"
    warning: str = ""
    remarks: list[str] = field(default_factory=list)
    steps: list[Steps] = field(default_factory=list)  # if the columns are observations

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.table.columns if self.roles.get(column) in roles]

    def one(self, role: Role) -> Column | None:
        return next(iter(self.having(role)), None)

    @property
    def open(self) -> list[Column]:
        return [column for column in self.table.columns if column not in self.roles]

    def give(self, columns: list[Column], role: Role) -> None:
        self.roles.update(dict.fromkeys(columns, role))

    def stretches(self) -> np.ndarray:
        """A count that goes up wherever the row number starts again."""
        column = self.one("row number")
        if column is None:
            return np.zeros(len(self.table), np.int32)
        if column.parsed.content == "text":
            return np.cumsum(column.labels.codes == column.labels.codes[0])
        return np.cumsum(np.diff(column.values, prepend=column.values[0]) < 0)

    def keys(self) -> np.ndarray:
        return factors.codes_of(self.having("scenario", "measure name", "replication"), len(self.table))
