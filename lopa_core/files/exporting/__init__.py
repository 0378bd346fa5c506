"""A study as a workbook or a CSV, and those files read back."""

from .delimited import read_own_csv, write_csv
from .workbook import read_own_workbook
from .xlsx import write_xlsx

__all__ = ["read_own_csv", "read_own_workbook", "write_csv", "write_xlsx"]
