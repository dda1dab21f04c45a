"""Run the book's models on another country's data.

`country_report("Ghana")` needs only a name. To use figures of your own, read a sheet of facts, a
World Bank download or UN population files, and pass them to the report or calibrate one model.
A file that cannot be used raises `DataError`, which names the row.
"""

from olgbook.core.errors import DataError
from olgbook.data.calibration import Calibration, calibrate_gender, calibrate_vsl
from olgbook.data.export import to_csv, to_latex
from olgbook.data.projection import Projection, run_kenya
from olgbook.data.reading.indicators import read_indicator
from olgbook.data.reading.limits import MAX_BYTES
from olgbook.data.reading.population import read_pyramids
from olgbook.data.reporting.report import Report, country_report
from olgbook.data.schooling import calibrate_kenya
from olgbook.data.sheet import Country, read_country, shipped_sheet

__all__ = [
    "MAX_BYTES",
    "Calibration",
    "Country",
    "DataError",
    "Projection",
    "Report",
    "calibrate_gender",
    "calibrate_kenya",
    "calibrate_vsl",
    "country_report",
    "read_country",
    "read_indicator",
    "read_pyramids",
    "run_kenya",
    "shipped_sheet",
    "to_csv",
    "to_latex",
]
