"""An app of your own, from the dashboard's parts: ``panel serve own_app.py --address 127.0.0.1 --show``."""

import panel as pn

import lopa_core as lopa
from lopa_dashboard import plots, widgets

pn.extension("tabulator", inline=True)

study = lopa.load("heater")
names = {scenario.label: key for key, scenario in study.scenarios.items()}
scenario = pn.widgets.Select(label="Scenario", options=names, width=320)
staircase = pn.bind(plots.staircase, study, scenario, live=True)

pn.Row(
    pn.Column(scenario, widgets.ScenarioInputs(study, scenario)),
    pn.Column(widgets.ResultsTable(study, sizing_mode="stretch_width"), staircase),
    sizing_mode="stretch_width",
).servable(title="The heater")
