"""A clean sheet is disturbed at random. Its results are the true ones, or more cautious with a warning.

The truth is worked out here from the numbers that the sheet was made of. Several disturbances use made-up
words, so that no list of words can pass this.
"""

import math
import random
from dataclasses import dataclass, field

import pytest
from files.importing.sheets import Styled, previewed, results, sheet_of, targets, warnings

COLUMNS = ["scenario", "cause", "frequency", "ignition", "presence", "layer", "pfd", "status", "target"]
LANGUAGES = [
    "Scenario|Cause|Frequency|Ignition|Presence|IPL|PFD|Status|TMEL|Yes|Total",
    "Szenario|Ursache|Häufigkeit|Zündung|Anwesenheit|Schutzebene|PFD|Angerechnet|Zielhäufigkeit|ja|Summe",
    "Scénario|Cause|Fréquence|Inflammation|Présence|Barrière|PFD|Statut|Fréquence cible|oui|Total",
    "场景|初始事件|频率|点火概率|暴露概率|保护层|失效概率|状态|可接受频率|是|合计",
    "시나리오|개시사건|빈도|점화확률|노출확률|방호계층|고장확률|상태|허용빈도|예|합계",
]
LAYERS = ["Level alarm", "Relief valve", "Dike", "Trip", "Bursting disc"]


@dataclass
class Worksheet:
    """A row for each layer. A row's ``counts`` says whether its layer truly does."""

    words: dict
    rows: list
    order: list = field(default_factory=lambda: list(COLUMNS))
    hidden: list = field(default_factory=list)

    def previewed(self):
        cells = [[row.get(column, "") for column in self.order] for row in (self.words, *self.rows)]
        hidden = [
            number for number, row in enumerate(self.rows, 1) if any(row is each for each in self.hidden)
        ]
        return previewed(sheet_of(cells, hidden_rows=hidden))

    def truth(self):
        starts = [row for row in self.rows if "start" in row]
        pfds = [[r["value"] for r in self.rows if r["of"] == row["of"] and r["counts"]] for row in starts]
        frequencies = [row["start"] * math.prod(values) for row, values in zip(starts, pfds, strict=True)]
        return frequencies, [row["target"] for row in starts]


def clean(rng):
    words = dict(zip([*COLUMNS, "yes", "total"], rng.choice(LANGUAGES).split("|"), strict=True))
    rows = []
    for number in range(rng.randint(1, 3)):
        first = {"scenario": f"S-{number}", "cause": f"Upset {number}", "target": rng.choice([1e-4, 1e-6])}
        first |= {key: rng.choice([0.1, 0.2, 0.7]) for key in ("frequency", "ignition", "presence")}
        first["start"] = first["frequency"] * first["ignition"] * first["presence"]
        for position, name in enumerate(rng.sample(LAYERS, rng.randint(2, 3))):
            pfd = rng.choice([0.1, 0.05, 0.01])
            layer = {
                "of": number,
                "layer": name,
                "pfd": pfd,
                "value": pfd,
                "counts": True,
                "status": words["yes"],
            }
            rows.append(layer | (first if position == 0 else {}))
    return Worksheet(words, rows)


def made_up(rng):
    return "".join(rng.choice("bdgkmrtvz") + rng.choice("aeiou") for _ in range(4)).capitalize()


def lose_a_layer(sheet, rng):
    row = rng.choice([row for row in sheet.rows if "value" in row])
    row["counts"] = False
    changes = [
        {"status": made_up(rng)},
        {"pfd": f"~{row['value']}~"},
        {"layer": f"~{row['layer'].strip('~')}~"},
        {"pfd": Styled(row["value"], made_up(rng))},
        {"pfd": f"{row['value']} ({made_up(rng)})"},
        {},
    ]
    row |= (change := rng.choice(changes))
    if not change:
        sheet.hidden.append(row)


def add_a_subtotal(sheet, rng):
    own = [row for row in sheet.rows if row["of"] == 0]
    product = math.prod(row.get("value", 1) for row in own)
    name = rng.choice([sheet.words["total"], made_up(rng), ""])
    row = {
        "of": 0,
        "layer": name,
        "pfd": product,
        "counts": False,
        "status": rng.choice([sheet.words["yes"], ""]),
    }
    sheet.rows.insert(len(own), row)


def add_a_product_column(sheet, rng):
    sheet.words["product"] = rng.choice(["Conditional modifiers", f"{made_up(rng)} modifier", made_up(rng)])
    sheet.order.insert(sheet.order.index("presence") + 1, "product")
    for row in sheet.rows:
        row |= {"product": row["ignition"] * row["presence"]} if "start" in row else {}


def add_a_subheading(sheet, rng):
    start = len([row for row in sheet.rows if row["of"] == 0])
    sheet.rows[start - 1]["counts"] = False
    heading = {rng.choice(["scenario", "layer"]): f"{made_up(rng)}:", "of": 0, "counts": False}
    sheet.rows.insert(start - 1, heading)


def add_a_count(sheet, rng):
    sheet.words["count"] = made_up(rng)
    sheet.order.insert(sheet.order.index("frequency") + 1, "count")
    for row in sheet.rows:
        row |= {"count": 3, "start": 3 * row["start"]} if "start" in row else {}


def reorder(sheet, rng):
    sheet.order.insert(rng.randrange(len(sheet.order)), sheet.order.pop(rng.randrange(len(sheet.order))))


def rename(sheet, rng):
    sheet.words[rng.choice(COLUMNS[2:])] = made_up(rng)


DISTURBANCES = [lose_a_layer, lose_a_layer, add_a_subtotal, add_a_product_column, reorder, rename]
DISTURBANCES += [add_a_subheading, add_a_count]


@pytest.mark.parametrize("seed", range(15))
def test_a_clean_sheet_is_read_truly_and_asks_nothing(seed):
    sheet = clean(random.Random(seed))
    found = sheet.previewed()
    assert (results(found), targets(found)) == (pytest.approx(sheet.truth()[0]), sheet.truth()[1])
    assert (found.questions, found.findings) == ((), ())


def test_a_disturbed_sheet_is_never_more_hopeful(seeds=range(250)):
    opened = 0
    for seed in seeds:
        rng = random.Random(seed)
        sheet = clean(rng)
        for disturb in rng.sample(DISTURBANCES, rng.randint(1, 3)):
            disturb(sheet, rng)
        found = sheet.previewed()
        if found.study is None:
            assert found.problems, seed
            continue
        opened += 1
        frequencies, lines = sheet.truth()
        for ours, true in zip(results(found), frequencies, strict=True):
            assert ours is None or ours >= true * (1 - 1e-6), seed
            assert ours == pytest.approx(true) or warnings(found), seed
        assert all(ours in (None, true) for ours, true in zip(targets(found), lines, strict=True)), seed
    assert opened > 0.8 * len(seeds)
