"""A made-up Open-PHA study, in either tree order and either LOPA mode."""

import json

PLACEHOLDER = {"ID": "empty"}


def links(*ids):
    return [{"ID": key} for key in ids] or [PLACEHOLDER]


def safeguard(key, name, pfd, credit, **more):
    return {"ID": key, "Safeguard": name, "Is_Ipl": "true", "Pfd": pfd, "Ipl_Credit": credit, **more}


def open_pha(turned=False, implicit=False):
    """A surge (0.1/yr, filling 0.1, alarm 0.1, relief 0.01) and a fire (0.01/yr, relief) burst a drum.

    Ignition is 0.1. Only the fields of the chosen LOPA mode hold these numbers: the rest are decoys.
    """

    def chance(prefix, name):
        values = {"Probability": "0.7" if implicit else "0.1", "Credit": "1" if implicit else "3"}
        return [{"ID": "f", f"{prefix}_Description": name, **{f"{prefix}_{k}": v for k, v in values.items()}}]

    def cause(name, frequency, likelihood, enabling):
        stated = ("7", likelihood) if implicit else (frequency, "often")
        return {"ID": name, "Cause": name, "Enabling_Events": enabling} | dict(
            zip(("Frequency", "Likelihood_ID"), stated, strict=True)
        )

    causes = [
        (cause("Surge", "1E-1", "likely", chance("EE", "Filling")), links("alarm", "relief", "rounds")),
        (cause("Fire", "1E-2", "rare", [PLACEHOLDER]), links("relief")),
    ]
    burst = {"ID": "c", "Consequence": "Drum bursts at P &gt; 9 bar", "Lopa_Required": "true"}
    minor = {"ID": "m", "Consequence": "Off-spec product", "Lopa_Required": "null"}
    if turned:
        burst |= {
            "Safety_Severity_ID": "death",
            "Environment_Severity_ID": "spill",
            "Asset_Severity_ID": None,
            "Conditional_Modifiers_Safety": chance("CM_S", "Ignition"),
            "Conditional_Modifiers_Environment": [PLACEHOLDER],
            "Causes": [entry | {"Safeguard_IDs": ids} for entry, ids in causes],
        }
        deviation = {"Consequences": [burst, minor | {"Causes": [PLACEHOLDER]}]}
    else:
        burst |= {"Consequence_Severity_ID": "death", "Conditional_Modifiers": chance("CM", "Ignition")}
        deviation = {
            "Causes": [c | {"Consequences": [burst | {"Safeguard_IDs": ids}, minor]} for c, ids in causes]
        }
    return {
        "Overview": {"Study_Name": "Drum D-4"},
        "Settings": {
            "Ds_Rev": 39,
            "Analysis_Mode": "ConsequenceCause" if turned else "CauseConsequence",
            "Lopa_Mode": "Implicit" if implicit else "Explicit",
            "Encrypt": False,
            "Column_Visibility": {"Nodes_Children": {}, "Scais_Children": {"Safeguard_IDs": False}},
        },
        "Nodes": [{"ID": "n", "Node_Description": "Feed", "Deviations": [{"ID": "d", **deviation}]}],
        "Safeguards": [
            safeguard("alarm", "Pressure alarm", *(("0.5", "1") if implicit else ("0.1", "4"))),
            safeguard("relief", "Relief valve", *(("0.5", "2") if implicit else ("1E-2", "4"))),
            safeguard("rounds", "Operator rounds", "0.1", "1", Is_Ipl="false"),
        ],
        "Risk_Criteria": {
            "Likelihoods": [
                {"ID": key, "Frequency": value}
                for key, value in (("often", "1E+0"), ("likely", "1E-1"), ("rare", "1E-2"))
            ],
            "Severities": [
                {"ID": "death", "Severity_Type": "Safety", "RM_Description": "One death", "RM_Tmel": "1E-5"},
                {"ID": "spill", "Severity_Type": "Environment", "RM_Description": "Spill", "RM_Tmel": "1E-3"},
            ],
        },
    }


def content(data):
    return json.dumps(data).encode()
