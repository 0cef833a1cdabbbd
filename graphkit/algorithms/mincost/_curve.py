"""`CostCurve`, the result of `min_cost_curve`."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from fractions import Fraction

from graphkit._core.aliases import Label, Number
from graphkit._core.arithmetic import DECIMALS
from graphkit._core.frames import Frame, frame
from graphkit._core.numbers import as_number
from graphkit._core.pickling import State, attributes_of, reading_state, set_attributes, versioned_state
from graphkit._rows import Stamp
from graphkit.algorithms._checking import TOLERANCE, demand
from graphkit.algorithms._weighted_result import WeightedResult
from graphkit.algorithms.mincost._result import MinCostFlow
from graphkit.errors import InfeasibleFlowError

_OWN = {"points", "_stamp", "_limit", "_solve"}


class CostCurve(WeightedResult):
    """The least cost as a function of the amount. Call it with an amount; iterating over it gives its `points`.

    Attributes:
        points: The `(amount, cost)` at both ends and at each bend, by rising amount. Between them it is straight.

    >>> min_cost_curve(FlowNetwork([("s", "t", 4, 3)]), "s", "t")(2)
    6
    """

    def __init__(
        self,
        points: list[tuple[Number, Number]],
        stamp: Stamp,
        limit: Number,
        solve: Callable[[Number | None], MinCostFlow[Label]],
    ) -> None:
        """`solve` gives the cheapest flow of an amount, or of the most there is room for."""
        self.points, self._stamp, self._limit, self._solve = points, stamp, limit, solve

    def __call__(self, amount: Number) -> Number:
        """The least cost of an amount. O(log n) for n points.

        Raises:
            InfeasibleFlowError: The amount is below 0, or past the last point's.
        """
        amount = as_number(amount, "the amount")
        if not 0 <= amount <= self.points[-1][0]:
            raise InfeasibleFlowError(
                f"the curve has the amounts from 0 to {self.points[-1][0]}, and not {amount}"
            )
        at = bisect_left(self.points, (amount,))
        if self.points[at][0] == amount:
            return self.points[at][1]
        given = (*self.points[at - 1], *self.points[at], amount)
        low, cost, high, higher_cost, part = map(Fraction, given)
        cost += (higher_cost - cost) * (part - low) / (high - low)
        kinds = {type(number).__name__ for number in given}
        if kinds & {"float", "Decimal"}:
            return float(cost) if "float" in kinds else DECIMALS.export(cost)
        return cost if "Fraction" in kinds or cost.denominator > 1 else cost.numerator

    def __iter__(self) -> Iterator[tuple[Number, Number]]:
        return iter(self.points)

    def __len__(self) -> int:
        return len(self.points)

    def __getitem__(self, index: int) -> tuple[Number, Number]:
        return self.points[index]

    def to_pandas(self) -> Frame:
        """A row for each point: `amount` and `cost`."""
        amounts, costs = zip(*self.points)
        return frame(range(len(amounts)), {}, {"amount": amounts, "cost": costs})

    def verify(self) -> None:
        """Check each point, and the middle between each two, against a `min_cost_flow` that is itself verified.

        The true curve is convex, so it then is this one. That takes two flows for each point.

        Raises:
            VerificationError: The curve is not that of the least costs.
            GraphChangedError: The graph has changed since the curve was found.
        """
        self._stamp.graph()
        amounts = [amount for amount, _ in self.points]
        demand(amounts[:1] == [0] and amounts == sorted(amounts), "the amounts do not rise from 0")
        is_rounded = any(isinstance(number, float) for point in self.points for number in point)
        margin = TOLERANCE if is_rounded else 0
        most = self._limit
        if amounts[-1] != most:
            (greatest := self._solve(None)).verify()
            most = min(most, greatest.value)
        demand(
            abs(Fraction(amounts[-1]) - Fraction(most)) <= margin * Fraction(most),
            "the curve ends too soon or late",
        )
        slack = margin * sum(abs(Fraction(cost)) for _, cost in self.points)
        for amount in (*amounts, *map(_middle, amounts, amounts[1:])):
            try:
                (flow := self._solve(min(amount, most * (1 - 1e-13) if is_rounded else most))).verify()
            except InfeasibleFlowError:
                demand(False, f"there is no room for {amount}")
            demand(abs(Fraction(flow.cost) - Fraction(self(amount))) <= slack, f"{amount} costs {flow.cost}")

    def __getstate__(self) -> State:
        return versioned_state(attributes_of(self), _OWN, points=self.points)

    def __setstate__(self, state: State) -> None:
        with reading_state(state, self):
            self.points = state["points"]
            set_attributes(self, state["attributes"])

    def __repr__(self) -> str:
        return f"<CostCurve: {len(self.points)} points, up to {self.points[-1]}>"


def _middle(low: Number, high: Number) -> Number:
    """An amount halfway between two others. Integers are rounded down, since their curve bends only at integers."""
    return (low + high) // 2 if type(low) is type(high) is int else (low + high) / 2
