"""Spaces, as the engine's fields and action numbers. These tests start no JVM."""

import base64
import itertools
import json
import re
from typing import Any

import gymnasium
import numpy as np
import pytest
from gymnasium import Space
from gymnasium.spaces import Box, Dict, Discrete, MultiBinary, MultiDiscrete, Sequence, Text, Tuple

from mcaixi import Agent, BadValueError, SnapshotError, UnsupportedSpaceError, _labels
from mcaixi._actions import actions_of
from mcaixi._observations import Observations

SPACES: list[Space[Any]] = [
    Discrete(1),
    Discrete(5, start=-2),
    MultiDiscrete(np.array([[2, 3], [4, 5]]), start=np.array([[0, -1], [7, 0]])),
    MultiBinary(3),
    MultiBinary([2, 2]),
    Box(-1, 1, (2,)),
    Box(0, 1, ()),
    Box(0, 255, (2,), np.uint8),
    Box(-128, 127, (1,), np.int8),
    Box(0, 10**6, (1,), np.int64),
    Box(0, 1, (2,), np.bool_),
    Tuple([Discrete(2), Tuple([MultiBinary(1), Box(0, 1, (1,))])]),
    Tuple([Tuple([]), Discrete(2), Box(0, 1, (0,))]),
    Dict([("z", Discrete(2)), ("a", Dict(b=Discrete(3)))]),
]


def unpacked(encoded: str) -> list[Any]:
    """The numbers that the engine reads, after the journey through JSON."""
    numbers = []
    for part in json.loads(f"[{encoded}]"):
        if isinstance(part, dict):
            ((kind, text),) = part.items()
            numbers += np.frombuffer(base64.b64decode(text), np.dtype(kind).newbyteorder("<")).tolist()
        else:
            numbers.append(part)
    return numbers


@pytest.mark.parametrize("space", SPACES, ids=str)
def test_every_sample_fits_its_fields(space: Space[Any]) -> None:
    observations = Observations(space, bins=4)
    space.seed(0)
    for _ in range(50):
        values = unpacked(observations.encode(space.sample()))
        for field, value in zip(observations.fields, values, strict=True):
            assert value in range(field["values"]) if "values" in field else field["min"] <= value <= field["max"]


@pytest.mark.parametrize("space", SPACES, ids=str)
def test_a_label_gives_back_the_spaces(space: Space[Any]) -> None:
    observed, actions, bins = _labels.read({"label": _labels.write(space, Discrete(3, start=1), 5)})
    assert (observed, actions, bins) == (space, Discrete(3, start=1), 5)
    assert Observations(observed, bins).fields == Observations(space, bins).fields


def as_stored(values: str) -> list[int]:
    """Whole numbers, after the journey through JSON into single precision."""
    return [int(np.float32(float(value))) for value in unpacked(values)]


@pytest.mark.parametrize(
    "space",
    [
        gymnasium.make("CartPole-v1").observation_space,
        Box(0, np.inf, (2,)),
        Box(-np.finfo(np.float32).max, np.finfo(np.float32).max, (1,)),
        Box(0, 255, (1,)),
        Box(0, 1, (30, 30)),
    ],
    ids=["cart-pole", "half-bounded", "largest float", "loose", "one-hot"],
)
def test_without_bins_any_real_box_goes_as_it_is(space: Box) -> None:
    observations = Observations(space, bins=None)
    assert all(field.keys() == {"name", "real"} for field in observations.fields)
    sample = space.sample()
    assert unpacked(observations.encode(sample)) == sample.ravel().tolist()
    assert _labels.read({"label": _labels.write(space, Discrete(2), None)}) == (space, Discrete(2), None)


@pytest.mark.parametrize(
    ("dtype", "high", "fields"),
    [(np.int32, 2**24 - 1, 1), (np.int32, 2**24 + 1, 2), (np.int32, 2**31 - 1, 2), (np.int64, 2**63 - 1, 3)],
)
def test_without_bins_whole_numbers_of_any_size_arrive_exactly(dtype: Any, high: int, fields: int) -> None:
    observations = Observations(Box(-high, high, (1,), dtype), bins=None)
    assert len(observations.fields) == fields
    for value in [0, 1, -2, high // 3, high - 1, high, -high]:
        assert sum(as_stored(observations.encode(np.array([value], dtype)))) == value


def test_the_pieces_of_wide_numbers_give_way_to_the_limit_on_fields() -> None:
    assert len(Observations(Box(0, 2**40, (512,), np.int64), bins=None).fields) == 1024
    assert len(Observations(Box(0, 2**40, (513,), np.int64), bins=None).fields) == 513


def test_a_small_image_stays_discrete() -> None:
    assert [field["values"] for field in Observations(Box(0, 255, (7, 7, 3), np.uint8), None).fields] == [256] * 147


@pytest.mark.parametrize("preset", ["tuned", "paper"])
@pytest.mark.parametrize(
    "space", [gymnasium.make("CartPole-v1").observation_space, Box(0, np.finfo(np.float32).max, (1,))]
)
def test_the_presets_that_need_bins_need_bounds(space: Box, preset: str) -> None:
    with pytest.raises(UnsupportedSpaceError, match=r"bins need bounds.*auto.*whose bounds are the range that matters"):
        Agent(space, Discrete(2), preset=preset, rewards=(0, 1))


@pytest.mark.parametrize("rest", ["", "}", ',"observations":["Discrete",0,0,"int64"]}', ',"observations":["Graph"]}'])
def test_a_damaged_label_is_refused(rest: str) -> None:
    with pytest.raises(SnapshotError, match="damaged"):
        _labels.read({"label": '{"format":"mcaixi-python-1"' + rest})


def test_fields_are_named_by_their_place() -> None:
    cart = Dict(gear=Discrete(3, start=-1), position=Box(-2, 2, (1,)))
    observations = Observations(Dict(cart=cart, lamps=Tuple([MultiBinary(2)])), bins=6)
    assert observations.fields == [
        {"name": "cart.gear", "values": 3},
        {"name": "cart.position[0]", "min": -2, "max": 2, "bins": 6},
        {"name": "lamps[0][0]", "values": 2},
        {"name": "lamps[0][1]", "values": 2},
    ]
    encoded = observations.encode({"lamps": ([1, 0],), "cart": {"position": [0.5], "gear": -1}})
    assert unpacked(encoded) == [0, 0.5, 1, 0]


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, np.int64, np.uint64, np.float32, ">i4"])
def test_an_array_may_have_any_type_and_order(dtype: Any) -> None:
    observations = Observations(MultiDiscrete(np.array([[300, 2], [300, 300]]), start=np.array([[-200, 1], [0, 0]])), 1)
    assert unpacked(observations.encode(np.array([[99, 3], [2, 127]], dtype).T)) == [299, 1, 3, 127]
    with pytest.raises(BadValueError, match=re.escape("observation[0][1] must be a whole number from 1 to 2")):
        observations.encode(np.zeros((2, 2), dtype))


@pytest.mark.parametrize("one", [1, True, 1.0, np.int8(1), np.uint64(1), np.float32(1), np.True_, np.array(1)])
def test_a_whole_number_may_have_any_type(one: Any) -> None:
    assert Observations(Discrete(2), 1).encode(one) == "1"


@pytest.mark.parametrize(
    ("space", "observation", "message"),
    [
        (Discrete(3, start=1), 0, "from 1 to 3, but was 0"),
        (Discrete(3), 1.5, "whole number"),
        (Discrete(3), "1", "whole number"),
        (Discrete(3), (1, {}), "but was (1, {})"),
        (MultiDiscrete([2, 3]), [1, 3], "observation[1] must be a whole number from 0 to 2"),
        (MultiDiscrete([2, 3]), [-1, 0], "observation[0] must be a whole number from 0 to 1"),
        (Box(0, 255, (2,), np.uint8), [0, 256], "from 0 to 255, but was 256"),
        (MultiBinary(2), [1, 0, 1], "shape (2,)"),
        (Box(0, 1, (2,)), [0, [1]], "shape (2,)"),
        (Box(0, 1, (1,)), [np.nan], "finite"),
        (Tuple([Discrete(2)] * 2), (0,), "parts [0, 1]"),
        (Dict(a=Discrete(2)), {"b": 0}, "parts ['a']"),
    ],
)
def test_a_bad_observation_is_named(space: Space[Any], observation: Any, message: str) -> None:
    with pytest.raises(BadValueError, match=re.escape(message)):
        Observations(space, 4).encode(observation)


@pytest.mark.parametrize(
    ("observations", "actions", "advice"),
    [
        (Box(0, 255, (210, 160, 3), np.uint8), Discrete(2), "100,800 numbers.*TransformObservation"),
        (Dict(mission=Text(9)), Discrete(2), "mission is a .*Text.*FilterObservation"),
        (Sequence(Discrete(2)), Discrete(2), "TransformObservation"),
        (Tuple([]), Discrete(2), r"use Discrete\(1\)"),
        (Discrete(2), Box(-1, 1, (1,)), "DiscretizeAction"),
        (Discrete(2), MultiDiscrete([25, 41]), "1,025 actions.*TransformAction"),
        (Discrete(2**31), Discrete(2), "2,147,483,648 values.*Split it"),
    ],
)
def test_any_other_space_is_told_what_to_do(observations: Space[Any], actions: Space[Any], advice: str) -> None:
    with pytest.raises(UnsupportedSpaceError, match=advice):
        Agent(observations, actions)


def test_each_combination_is_one_action() -> None:
    space = MultiDiscrete([2, 3], start=[5, -1])
    actions = actions_of(space)
    decoded: list[Any] = [actions.decode(number) for number in range(actions.count)]
    assert all(action in space for action in decoded)
    assert [tuple(action) for action in decoded] == list(itertools.product([5, 6], [-1, 0, 1]))
    assert [actions.encode(action) for action in decoded] == list(range(6))
    for wrong in ([5], [4, 0], [5, 2], [5, 0.5], [5, np.nan], "50", None):
        with pytest.raises(BadValueError, match="an action must be in"):
            actions.encode(wrong)


@pytest.mark.parametrize("mask", [([0, 1], [1, 0, 1]), [0, 1, 1, 0, 1], (np.array([0, 1]), np.array([1, 0, 1], bool))])
def test_a_combination_is_offered_when_all_its_parts_are(mask: Any) -> None:
    assert actions_of(MultiDiscrete([2, 3])).encode_mask(mask) == [0, 0, 0, 1, 0, 1]


@pytest.mark.parametrize("space", [Discrete(5), MultiDiscrete([2, 3])], ids=str)
@pytest.mark.parametrize("mask", [[1, 0], [0, 1, 2, 3, 4], 1, "10101", ([1, 1, 1], [1, 1])], ids=str)
def test_a_bad_mask_is_refused(space: Space[Any], mask: Any) -> None:
    with pytest.raises(BadValueError, match="a mask must"):
        actions_of(space).encode_mask(mask)
