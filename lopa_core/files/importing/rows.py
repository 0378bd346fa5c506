"""A table's rows as scenarios: which row starts a scenario or a cause, and which continues one."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ... import limits
from ...errors import MOST_PROBLEMS
from ...findings import Remark
from ..tabular.grid import look_of
from . import credits
from .audit import states_own_frequency
from .blanks import LaterCause, continue_modifiers
from .cells import Numbers
from .column import having
from .doubles import against_double
from .doubts import Doubt, quoted
from .drafts import CauseDraft, LayerDraft, OutcomeDraft, ScenarioDraft, Term, located, refuse_many_layers
from .entries import Row
from .groups import groups_of
from .headings import below, heads_layers, vouches
from .record import action, hazop_links, severity_level
from .roles import ACTION_PARTS, LAYER_PARTS
from .subtotals import labels_result, role_of_result, take_out_subtotals
from .table import Table
from .vocabulary import is_only_harm, plain


class Rows:
    """Reads a table into ``scenarios``, ``problems`` and ``remarks``.

    ``positions`` are the rows to read, if not all.
    """

    def __init__(
        self, table: Table, numbers: Numbers, name: str, positions: Iterable[int] | None = None
    ) -> None:
        self.table, self.name = table, name
        self.scenarios: list[ScenarioDraft] = []
        self.problems: list[str] = []
        self.remarks: list[Remark] = []
        columns = table.columns
        self._one = table.single
        self._all = {
            part: having(columns, part) for part in ("consequence", "cause", "stated", "source", "notes")
        }
        self._enabling = groups_of(columns, "enabling-name", "enabling")
        self._modifiers = groups_of(columns, "modifier-name", "modifier")
        self._layers = groups_of(columns, *LAYER_PARTS)
        self._inputs = having(columns, "frequency", "enabling", "modifier", "pfd", "layer", "tag")
        self._one_column = len(self._layers) == 1
        self._row_per_layer = self._one_column and bool(self._layers[0].one("layer", "tag"))
        self._links = hazop_links(table)
        self._receptors = having(columns, "receptor")
        self._of_action = [having(columns, part) for part in ACTION_PARTS]
        self._known: dict[str, ScenarioDraft] = {}
        self._scenario: ScenarioDraft | None = None
        self._cause: CauseDraft | None = None
        self._causes: dict[tuple[int, str], CauseDraft] = {}
        self._later: list[LaterCause] = []
        if positions is None:
            self._refuse_early()
        for position in range(len(table.rows)) if positions is None else positions:
            if len(self.problems) > MOST_PROBLEMS:
                break
            self._read(Row(table, position, numbers, self.problems))
        for scenario in self.scenarios:
            for cause in scenario.causes:
                take_out_subtotals(scenario, cause, table.answers)
        continue_modifiers(self._modifiers, self._later)
        self._drop_headings()

    def _refuse_early(self) -> None:
        """Refuse at once what would be refused after a long time."""
        labels = [*having(self.table.columns, "scenario"), *self._all["consequence"], *self._all["cause"]]
        for column in labels[:1]:
            limits.refuse_above(len(set(column.cells) - {""}), limits.SCENARIOS, self.name, "scenarios")
        for column in self._all["cause"]:
            limits.refuse_above(len(set(column.cells)), limits.ITEMS, self.name, "causes")

    def _read(self, row: Row) -> None:
        row.notes += self._notes(row)
        if label := self._label_of_result(row):
            self._total(row, label)
        else:
            self._entry(row)
        (self._scenario.remarks if self._scenario else self.remarks).extend(row.remarks)
        if self._scenario:
            self._scenario.positions.append(row.position)
            self._record(row, self._scenario)

    def _record(self, row: Row, scenario: ScenarioDraft) -> None:
        for part, text in self._links[row.position].items():
            if scenario.hazop.setdefault(part, text) != text:
                scenario.notes.append(f"{part.capitalize()}: {text}")
        texts = [row.text(*columns) for columns in self._of_action]
        if found := action(*texts):
            scenario.actions.append(found)
        elif any(texts):
            scenario.notes.append(f"Action: {'; '.join(filter(None, texts))}")

    def _notes(self, row: Row) -> list[str]:
        notes = [
            f"{c.header}: {row.cell(c)}".lstrip(": ") for c in self._all["notes"] if row.cell(c).strip("-–—")
        ]
        for column in self.table.columns:
            look = look_of(row.cell(column))
            if look.comment and column.role != "ignore":
                notes.append(f"Comment on {row.where(column)}: {look.comment}")
            if look.kept and column.role != "ignore":
                message = f"{quoted(look.struck)} is struck out, and was left out."
                row.remark("struck-out", column, message, warning=False)
        return notes

    def _label_of_result(self, row: Row) -> str:
        """The words that make a row a sum or a result. Beside a frequency, a layer's name does not."""
        columns = [self._one["scenario"], *self._all["consequence"], *self._all["cause"]]
        if not row.text(self._one["frequency"]) or not self._row_per_layer:
            columns += self._inputs
        if not row.text(self._one["frequency"]):
            columns += self._all["notes"][:1]
        return next((text for text in map(row.text, columns) if text and labels_result(text)), "")

    def _total(self, row: Row, label: str) -> None:
        """Hold a row of results against the inputs above it. Whatever else it says is kept as a note."""
        is_checked = bool(self._scenario and row.text(*self._all["stated"]))
        inputs = [column for column in self._inputs if row.text(column)]
        for column in inputs:
            row.mark(column, "note" if self._scenario else "left-out")
        if scenario := self._scenario:
            outcome, role = scenario.outcomes[0], role_of_result(label)
            outcome.stated += row.stated(self._all["stated"])
            self._criterion(row, outcome)
            values = having(inputs, "pfd")
            if role == "tolerable" and len(values) == 1 and not outcome.tolerable:
                outcome.tolerable = row.line(replace(values[0], role=role))
                outcome.where, is_checked = row.where(values[0]), True
            elif self._cause and self._one_column and values and role != "tolerable":
                results = list(row.total(values[0], role))
                self._cause.stated += results
                self._cause.divider = label if role not in ("stated-layers", "stated-unmitigated") else ""
                is_checked = is_checked or bool(results)
            scenario.notes += [*row.notes, *([f"{label}: {row.text(*inputs)}"] if inputs else [])]
        if not is_checked:
            message = "this row is taken for a total or a result, and was not checked."
            row.remark("row-left-out", None, message, warning=bool(inputs) and self._has_credits(row))

    def _has_credits(self, row: Row) -> bool:
        """Whether a row has a frequency and a layer's value, as a cause has."""
        return bool(row.text(self._one["frequency"]) and row.text(*having(self._inputs, "pfd")))

    def _criterion(self, row: Row, outcome: OutcomeDraft) -> None:
        if not outcome.tolerable and row.target[0]:
            outcome.tolerable, outcome.where = row.target
        outcome.acceptable = outcome.acceptable or row.line(self._one["acceptable"])
        outcome.severity = outcome.severity or row.text(self._one["severity"])
        outcome.receptor = outcome.receptor or row.text(*self._receptors)
        outcome.level = severity_level(outcome.severity)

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
            scenario.notes += [*row.notes, *filter(None, [row.text(*self._all["source"])])]
            outcome.stated += row.stated(self._all["stated"])
        else:
            self._fill(row, scenario, self._cause)
            self._cause.notes += row.notes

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
        if not numbered and name and not self._belongs_to(known, row, cause):
            return self._add_scenario(row, key, name, label)
        if reason := self._difference(known, row, cause, starts):
            message = f"this row has {reason} than {known.where}, so it is judged as a scenario of its own."
            row.remark("scenario-split", None, message)
            return self._add_scenario(row, known.id, name or known.name, label or known.id)
        if name and known.name and plain(name) != plain(known.name):
            known.notes.append(f"Also: {name}")
        known.name = known.name or name
        return known

    def _belongs_to(self, known: ScenarioDraft, row: Row, cause: str) -> bool:
        """Whether a row joins the scenario of the same consequence. A mere word in common is asked about."""
        column = self._all["consequence"][0]
        is_same_cause = not cause or (id(known), plain(cause)) in self._causes
        if is_same_cause or row.is_copy(column) or self._difference(known, row, cause, True):
            return True
        is_near = known is self._scenario and known.hazop.get("node") == self._links[row.position].get("node")
        if not is_only_harm(known.name) and (is_near or re.search(r"\d", known.name)):
            return True
        question = (
            f"Several rows share only the consequence {quoted(known.name)}. Are they separate scenarios, "
            "or one whose causes add up?"
        )
        doubt = Doubt(f"separate {quoted(known.name)}", question, "Separate", "One scenario", "rows-summed")
        return not row.allows(doubt, column)

    def _difference(self, known: ScenarioDraft, row: Row, cause: str, starts: bool) -> str:
        """Why a row cannot be judged with the scenario that it seems to continue, or nothing."""
        line, former = row.target[0], known.outcomes[0]
        name, severity = row.text(*self._all["consequence"]), row.text(self._one["severity"])
        if line and former.tolerable and line != former.tolerable:
            return "another tolerable frequency"
        if name and known.name and plain(name) != plain(known.name):
            is_further_cause = (
                known is self._scenario and starts and (id(known), plain(cause)) not in self._causes
            )
            has_own_target = line == former.tolerable and row.text(self._one["scenario"])
            if not (is_further_cause and has_own_target):
                return "another consequence"
        if former.receptor and plain(row.text(*self._receptors)) not in ("", plain(former.receptor)):
            return "another receptor"
        is_other_severity = severity and former.severity and plain(severity) != plain(former.severity)
        return "another severity" if is_other_severity and starts and not line else ""

    def _add_scenario(self, row: Row, key: str, name: str, label: str) -> ScenarioDraft:
        limits.refuse_above(len(self.scenarios) + 1, limits.SCENARIOS, self.name, "scenarios")
        key = key or (name if 0 < len(name) <= 60 else f"S{len(self.scenarios) + 1}")
        draft = ScenarioDraft(key, name, row.where(), self.table.sheet.name)
        self.scenarios.append(draft)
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
        cause = CauseDraft(name, frequency)
        scenario.causes.append(cause)
        self._causes[id(scenario), plain(name)] = cause
        return cause

    def _fill(self, row: Row, scenario: ScenarioDraft, cause: CauseDraft) -> None:
        for groups, terms in ((self._enabling, cause.enabling), (self._modifiers, cause.modifiers)):
            for key, term in credits.factors(row, groups):
                if (first := terms.setdefault(key, term)).value != term.value:
                    self.problems.append(
                        f"{term.where}: '{term.name}' is {term.value} here, but {first.value} for the same "
                        f"cause in {first.where}. Mend one, or give this row a cause of its own."
                    )
        if cause.frequency.where == row.where(self._one["frequency"]) and cause is not scenario.causes[0]:
            self._later.append(LaterCause(scenario, cause, row))
        source = row.text(*self._all["source"])
        cause.source = cause.source or source
        if source and source != cause.source and not self._row_per_layer:
            row.notes.append(f"Source: {source}")
        name = row.text(self._layers[0].one("layer", "tag")) if self._row_per_layer else ""
        if name and not row.text(*self._layers[0].values) and heads_layers(name):
            cause.divider = "" if vouches(name) else name
        heading = self.table.below_heading.get(row.number) or cause.divider
        for layer in credits.layers(row, self._layers):
            for doubt in [*([below(heading)] if heading else []), *against_double(layer, cause)]:
                column = self.table.column_at(layer.column)
                if layer.status == "credited" and not row.allows(doubt, column, layer.name):
                    layer.status = doubt.status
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

    def _drop_headings(self) -> None:
        """Text with no cause and no target is a section's heading or a footnote."""
        kept = []
        for draft in self.scenarios:
            if draft.causes or draft.outcomes[0].tolerable or draft.outcomes[0].stated:
                kept.append(draft)
                continue
            for position in draft.positions:
                self.table.uses |= {
                    (self.table.rows[position], c.index): "left-out" for c in self.table.columns
                }
            text = "; ".join(
                dict.fromkeys(
                    filter(None, [draft.id, draft.name, *draft.notes, *(a.name for a in draft.actions)])
                )
            )
            message = f"'{text[:300]}' has no cause and no numbers, so it is not taken for a scenario."
            is_heading = not draft.name or draft.name == draft.id
            self.remarks.append(Remark("row-left-out", located(draft.where, message), not is_heading))
        self.scenarios = kept
