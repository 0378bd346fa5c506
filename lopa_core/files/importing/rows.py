"""A table's rows as scenarios: which row starts a scenario or a cause, and which continues one."""

import re
from dataclasses import replace
from functools import lru_cache

from ... import limits
from ...errors import MOST_PROBLEMS
from ...findings import Remark
from .audit import states_own_frequency
from .cells import Numbers
from .drafts import CauseDraft, LayerDraft, OutcomeDraft, ScenarioDraft, Term, located, refuse_many_layers
from .entries import Row
from .groups import Group, groups_of
from .roles import LAYER_PARTS, SINGLE_PARTS
from .table import Table, having
from .vocabulary import has_value, ideas, plain

_TOTAL = re.compile(
    r"(?:\w{1,3} |\d+ ){0,3}(?:sub ?|grand |scenario )?"
    r"(?:totale?|totaal|overall|combined|sum|summe|zwischensumme|gesamt|somme|suma|soma|итого|合计)"
    r"(?: (?:for|all|the|causes|s[cz]enario|mitigated|event|frequency|likelihood|risk|mel|pfd|rrf|ipls?"
    r"|layers|credits?|per|year|\w{1,2}|\d+))*"
)
_RESULTS = {"mitigated", "unmitigated", "intermediate", "tolerable", "required"}
_MEASURES = {"frequency", "rrf", "pfd", "sil"}


@lru_cache(maxsize=4096)
def _labels_result(cell: str) -> bool:
    """Whether a cell makes its row a sum or a result. "Total power failure" is a cause."""
    if len(cell) > 60 or has_value(cell):
        return False
    words, found = plain(cell), ideas(cell)
    if _TOTAL.fullmatch(words) or words in ("tmel", "mel"):
        return True
    if not (found & _RESULTS and found & _MEASURES) or found & {"device", "cause"}:
        return False
    return all(ideas(word) or word in ("event", "of", "risk", "per") for word in words.split())


class Rows:
    """Reads a table into ``scenarios``, ``problems`` and ``remarks``."""

    def __init__(self, table: Table, numbers: Numbers, name: str) -> None:
        self.table, self.name = table, name
        self.scenarios: list[ScenarioDraft] = []
        self.problems: list[str] = []
        self.remarks: list[Remark] = []
        columns = table.columns
        self._one = {part: next(iter(having(columns, part)), None) for part in SINGLE_PARTS}
        self._all = {
            part: having(columns, part) for part in ("consequence", "cause", "stated", "source", "notes")
        }
        self._enabling = groups_of(columns, "enabling-name", "enabling")
        self._modifiers = groups_of(columns, "modifier-name", "modifier")
        self._layers = self._layer_groups()
        self._inputs = having(columns, "frequency", "enabling", "modifier", "pfd", "layer", "tag")
        self._one_column = len(self._layers) == 1
        self._row_per_layer = self._one_column and bool(self._layers[0].one("layer", "tag"))
        self._known: dict[str, ScenarioDraft] = {}
        self._scenario: ScenarioDraft | None = None
        self._cause: CauseDraft | None = None
        self._causes: dict[tuple[int, str], CauseDraft] = {}
        self._blanks: list[tuple[ScenarioDraft, CauseDraft, Row]] = []
        self._refuse_early()
        for position in range(len(table.rows)):
            if len(self.problems) > MOST_PROBLEMS:
                break
            self._read(Row(table, position, numbers, self.problems))
        self._continue_modifiers()
        self._drop_headings()

    def _refuse_early(self) -> None:
        """Refuse at once what would be refused after a long time."""
        labels = [*having(self.table.columns, "scenario"), *self._all["consequence"], *self._all["cause"]]
        for column in labels[:1]:
            limits.refuse_above(len(set(column.cells) - {""}), limits.SCENARIOS, self.name, "scenarios")
        for column in self._all["cause"]:
            limits.refuse_above(len(set(column.cells)), limits.ITEMS, self.name, "causes")

    def _layer_groups(self) -> list[Group]:
        """Layers to the right of the last result are not part of it: they are what the sheet proposes."""
        groups = groups_of(self.table.columns, *LAYER_PARTS)
        last = max((c.index for c in self.table.columns if c.role == "stated-frequency"), default=None)
        if last is not None and any(group.columns[0].index < last for group in groups):
            for group in groups:
                column = (group.values or group.columns)[0]
                if group.columns[0].index > last and not (group.proposed or column.chosen) and column.filled:
                    group.proposed = column.assumed = True
                    message = (
                        "this layer stood after the result, so it was imported as proposed, with no credit."
                    )
                    self.remarks.append(Remark("column-assumed", located(self.table.where(column), message)))
        for group in groups:
            if (
                group.uncredited_header
                and not group.proposed
                and any(column.filled for column in group.values)
            ):
                column, said = group.uncredited_header
                message = (
                    f"the header says '{said.words}', so the layers with values in "
                    f"{self.table.where(group.values[0])} were imported as {said.status}, with no credit."
                )
                self.remarks.append(Remark("credit-in-doubt", located(self.table.where(column), message)))
        return groups

    def _read(self, row: Row) -> None:
        labels = [
            row.text(c) for c in (self._one["scenario"], *self._all["consequence"], *self._all["cause"])
        ]
        labels += [row.text(column) for column in self._inputs + self._all["notes"][:1]]
        if any(map(_labels_result, filter(None, labels))):
            self._total(row)
        else:
            self._entry(row)
        (self._scenario.remarks if self._scenario else self.remarks).extend(row.remarks)

    def _total(self, row: Row) -> None:
        if self._scenario:
            outcome = self._scenario.outcomes[0]
            outcome.stated += row.stated(self._all["stated"])
            self._criterion(row, outcome)
        if not row.text(*self._all["stated"]):
            row.remark(
                "row-left-out",
                None,
                "this row is taken for a total or a result, and was not checked.",
                warning=False,
            )

    def _criterion(self, row: Row, outcome: OutcomeDraft) -> None:
        if line := row.line(self._one["tolerable"]):
            outcome.where = outcome.where or row.where(self._one["tolerable"])
        outcome.tolerable = outcome.tolerable or line
        outcome.acceptable = outcome.acceptable or row.line(self._one["acceptable"])
        outcome.severity = outcome.severity or row.text(self._one["severity"])

    def _entry(self, row: Row) -> None:
        name = row.text(*self._all["cause"])
        frequency = row.frequency(self._one["frequency"], self._one["frequency-unit"])
        starts = bool(name or row.text(self._one["frequency"]))
        above, previous = self._cause, self._scenario
        scenario = self._scenario = self._scenario_for(row, name, starts)
        outcome = scenario.outcomes[0]
        self._criterion(row, outcome)
        if scenario is not previous:
            self._cause = scenario.causes[-1] if scenario.causes else None
        notes = [f"{c.header}: {row.cell(c)}".lstrip(": ") for c in self._all["notes"] if row.text(c)]
        has_inputs = any(row.text(column) for column in self._inputs)
        if starts:
            self._cause = self._cause_for(row, scenario, name, frequency)
        elif self._cause is None and has_inputs:
            self._cause = self._add_cause(scenario, "", frequency)
            if above and previous and scenario.id == previous.id:  # another consequence of the cause above
                self._cause.name, self._cause.frequency = above.name, above.frequency
                row.remark(
                    "cell-continued",
                    self._one["frequency"],
                    f"the cause is taken from {above.frequency.where}.",
                    warning=False,
                )
        if self._cause is None or not (starts or has_inputs):
            scenario.notes += notes
            outcome.stated += row.stated(self._all["stated"])
        else:
            self._cause.notes += notes
            self._fill(row, scenario, self._cause)

    def _scenario_for(self, row: Row, cause: str, starts: bool) -> ScenarioDraft:
        key, name = row.text(self._one["scenario"]), row.text(*self._all["consequence"])
        current, numbered = self._scenario, self._one["scenario"] is not None
        if not numbered and not self._all["consequence"]:
            same = current and (self._row_per_layer and cause and cause == current.name)
            if not starts:  # with nothing to go by, a target of its own makes a row a scenario
                same = not row.text(self._one["tolerable"]) or row.is_copy(self._one["tolerable"])
            return current if current and same else self._add_scenario(row, "", cause, "")
        label = key if numbered else name
        known = self._known.get(label.casefold()) if label else current
        if known is None:
            return self._add_scenario(row, key, name or (cause if not key else ""), label)
        line, former = (
            Row(row.table, row.position, row.numbers, []).line(self._one["tolerable"]),
            known.outcomes[0],
        )
        renamed = bool(name and known.name and plain(name) != plain(known.name))
        if line and former.tolerable and line != former.tolerable:
            reason = "another tolerable frequency"
        elif renamed and (known is not current or not starts or (id(known), plain(cause)) in self._causes):
            reason = "another consequence"
        else:
            known.notes += [f"Also: {name}"] if renamed else []
            known.name = known.name or name
            return known
        message = f"this row has {reason} than {known.where}, so it is judged as a scenario of its own."
        row.remark("scenario-split", None, message)
        return self._add_scenario(row, known.id, name or known.name, label or known.id)

    def _add_scenario(self, row: Row, key: str, name: str, label: str) -> ScenarioDraft:
        limits.refuse_above(len(self.scenarios) + 1, limits.SCENARIOS, self.name, "scenarios")
        key = key or (name if 0 < len(name) <= 60 else f"S{len(self.scenarios) + 1}")
        self.scenarios.append(draft := ScenarioDraft(key, name, row.where(), self.table.sheet.name))
        self._known[label.casefold()] = draft
        return draft

    def _cause_for(self, row: Row, scenario: ScenarioDraft, name: str, frequency: Term) -> CauseDraft:
        known = self._causes.get((id(scenario), plain(name))) if name else self._cause
        if known and (frequency.value is None or known.frequency.value in (None, frequency.value)):
            merged = row.is_copy(next(iter(self._all["cause"]), self._one["frequency"]))
            unnamed = not name and bool(self._all["cause"])
            own_result = states_own_frequency(known) and bool(known.layers) and row.text(*self._all["stated"])
            if (
                merged
                or (name and frequency.value is None)
                or (self._row_per_layer and not (unnamed and own_result))
            ):
                known.frequency = known.frequency if known.frequency.value else frequency
                return known
        if known and (name or self._row_per_layer):
            message = f"this cause is also in {known.frequency.where}. Both count, and they add up."
            row.remark("cause-repeated", self._one["frequency"], message)
        return self._add_cause(scenario, name, frequency)

    def _add_cause(self, scenario: ScenarioDraft, name: str, frequency: Term) -> CauseDraft:
        scenario.causes.append(cause := CauseDraft(name, frequency))
        self._causes[id(scenario), plain(name)] = cause
        return cause

    def _fill(self, row: Row, scenario: ScenarioDraft, cause: CauseDraft) -> None:
        for groups, terms in ((self._enabling, cause.enabling), (self._modifiers, cause.modifiers)):
            for key, term in row.factors(groups):
                if (first := terms.setdefault(key, term)).value != term.value:
                    self.problems.append(
                        f"{term.where}: '{term.name}' is {term.value} here, but {first.value} for the same "
                        f"cause in {first.where}. Mend one, or give this row a cause of its own."
                    )
        if cause.frequency.where == row.where(self._one["frequency"]) and cause is not scenario.causes[0]:
            self._blanks.append((scenario, cause, row))
        source = row.text(*self._all["source"])
        cause.source = cause.source or source
        layers = list(row.layers(self._layers))
        for layer in layers:
            row.doubt(layer, self._all["notes"], is_alone=self._row_per_layer and len(layers) == 1)
            self._add_layer(row, cause, replace(layer, source=source) if self._row_per_layer else layer)
            refuse_many_layers(cause, self.name)
        for stated in row.stated(self._all["stated"]):
            if all(
                (other.column, other.text) != (stated.column, stated.text) for other in cause.stated[-50:]
            ):
                cause.stated.append(stated)

    def _add_layer(self, row: Row, cause: CauseDraft, layer: LayerDraft) -> None:
        same = (x for x in cause.layers if layer.named and x.named and plain(x.name) == plain(layer.name))
        twin = next((other for other in same if other.tags == layer.tags), None)
        if (row.number, layer.column) in self.table.copied and any(
            x.column == layer.column for x in cause.layers
        ):
            if layer.named and not twin:
                message = f"'{layer.name}' shares its value with the row above, so the value counts once."
                row.remark("layer-repeated", None, message, warning=False)
        elif not (layer.named or self._one_column) and (
            above := [x for x in cause.layers if x.column == layer.column]
        ):
            self.problems.append(
                f"{layer.where}: this is a second value for '{layer.name}', after {above[0].where}. "
                "Give this row a cause of its own, or the second layer a name or a column."
            )
        elif twin is None or (twin.status, layer.status).count("credited") < 2:
            cause.layers.append(layer)
        elif twin.value == layer.value:
            row.remark("layer-repeated", None, f"'{layer.name}' is already in {twin.where}. It counts once.")
        else:
            self.problems.append(
                f"{layer.where}: '{layer.name}' has a PFD of {layer.value} here, but {twin.value} for the "
                f"same cause in {twin.where}. Mend one, or give the two layers names of their own."
            )

    def _continue_modifiers(self) -> None:
        """A blank modifier continues the one above if the row's result, or the sheet's habit, says so."""
        columns = {group.columns[0].index: group.columns for group in self._modifiers}
        restated = {
            i for i, group in columns.items() for *_, row in self._blanks if any(map(row.cell, group))
        }
        for scenario, cause, row in self._blanks:
            blank = {
                key: term
                for key, term in scenario.causes[0].modifiers.items()
                if key not in cause.modifiers and not any(map(row.cell, columns[term.column]))
            }
            if not blank or states_own_frequency(cause):
                continue
            settled = states_own_frequency(replace(cause, modifiers=cause.modifiers | blank))
            for key, term in blank.items():
                where = self.table.sheet.where(row.number, term.column)
                if settled or term.column not in restated:
                    cause.modifiers[key] = term
                    message = f"'{term.name}' is blank, and continues as {term.value} from {term.where}."
                else:
                    message = f"'{term.name}' is blank and counts as 1, though {term.where} has {term.value}."
                scenario.remark("cell-continued", where, message, warning=not settled)

    def _drop_headings(self) -> None:
        """Text with no cause and no target is a section's heading or a footnote."""
        kept = []
        for draft in self.scenarios:
            if draft.causes or draft.outcomes[0].tolerable or draft.outcomes[0].stated:
                kept.append(draft)
                continue
            text = "; ".join(dict.fromkeys(filter(None, [draft.id, draft.name, *draft.notes])))
            message = f"'{text[:300]}' has no cause and no numbers, so it is not taken for a scenario."
            is_heading = not draft.name or draft.name == draft.id
            self.remarks.append(Remark("row-left-out", located(draft.where, message), not is_heading))
        self.scenarios = kept
