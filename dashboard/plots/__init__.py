"""A study's plots as HoloViews objects. They are the plots of the dashboard and the reports.

Each function returns an Overlay of Polygons, Contours, Points and Labels that hold the study's numbers. It
composes with ``*`` and ``+``, takes ``.opts`` and is saved by ``hv.save``. With ``live=True`` it is a
DynamicMap that follows the study.
"""

from .scenario import bow_tie, staircase, tornado
from .study import membership, overview, risk_matrix

__all__ = ["bow_tie", "membership", "overview", "risk_matrix", "staircase", "tornado"]
