"""Walls that are cut, elements that are not what their names say, and all else that stands near the pit."""

import pytest
import shapely

import pitcheck
from ifc_models import BOX, Modeller, assembled, keys, walled
from pitcheck.read.ifc import step
from pitcheck.read.ifc.mesher import Mesher

SQUARE = [(0, 0), (1, 0), (1, 1), (0, 1)]


def box(x, y, width, depth):
    return [(x + width * u, y + depth * v) for u, v in SQUARE]


def dug(toes=None, schema="IFC4", **values):
    model = Modeller(schema)
    model.prism(values.get("kind", "IfcBuildingElementProxy"), "基坑", BOX, -6, 0)
    return model, walled(model, toes=toes, **values)


def elevation(model, points):
    """The wall of AB from its outline in x and z."""
    solid = model.extrusion(model.polygon(points), 0.8, (0, 0, 0), (0, -1, 0), (1, 0, 0))
    return model.element("IfcWall", "地连墙", solid)


def void(model, wall, x, width, sill, head, depth=2.0):
    opening = model.prism("IfcOpeningElement", "洞", box(x, 0.5 - depth, width, depth), sill, head, placed=False)
    model.root("IfcRelVoidsElement", RelatingBuildingElement=wall, RelatedOpeningElement=opening)


def toes(assembly):
    return [table["wall"]["toe_level"] for table in assembly.segments.values()]


def unread(assembly):
    return [(item.why.key.rpartition(".")[2], item.segments) for item in assembly.ledger.unread]


@pytest.mark.parametrize("high", [-12, -7.5, -7, -3, -1])
def test_a_sloping_toe_counts_at_its_highest(tmp_path, high):
    model, _ = dug([None, -15, -15, -15])
    elevation(model, [(0, -15), (24, high), (24, 0), (0, 0)])
    assert toes(assembled(model, tmp_path)) == [high, -15, -15, -15]


@pytest.mark.parametrize(
    ("opening", "toe", "asked"),
    [
        ((10, 1.5, -16, -7), -7, False),  # a notch, narrow and high
        ((23.4, 1, -16, -6.5), -6.5, False),  # at the wall's end
        ((10, 0.5, -16, -7), -7, False),  # narrower than the wall is thick
        ((10, 3, -12, -9), -9, False),  # a window under the floor
        ((-2, 30, -10, -8), -8, False),  # a band from end to end
        ((10, 3, -5, -2), -15, True),  # and above it
        ((10, 0.2, -10, -9.8), -15, False),  # a sleeve
        ((10, 3, -12, -9, 0.7), -15, False),  # a recess
        ((10, 1, -1, 1), -15, False),  # a pocket for a strut
        ((10, 8, -3, 1), -15, True),  # a top that is cut down
    ],
)
def test_openings(tmp_path, opening, toe, asked):
    model, walls = dug()
    void(model, walls[0], *opening)
    assembly = assembled(model, tmp_path)
    assert toes(assembly) == [toe, -15, -15, -15]
    assert [segments for _, segments in unread(assembly)] == [("AB",)] * asked


def test_an_opening_in_a_wall_goes_through_its_parts(tmp_path):
    model, walls = dug()
    model.gather(whole := model.element("IfcWall", "地连墙"), walls[:1])
    void(model, whole, 10, 4, -16, -8)
    assert toes(assembled(model, tmp_path))[0] == -8


@pytest.mark.parametrize(("name", "size"), [("支撑纵筋", 0.025), ("支撑 B7", 0.032), ("strut rebar cage", 0.6)])
def test_reinforcement_is_no_strut(tmp_path, name, size):
    model, _ = dug()
    for x in (6, 12, 18):
        model.bar("IfcBeam", "支撑 1200x1200 主筋12C25", model.rectangle(1.2, 1.2), (x, 0, -1.5), (x, 12, -1.5))
        model.bar("IfcBuildingElementProxy", name, model.circle(size), (x, 0, -2.05), (x, 12, -2.05))
    assembly = assembled(model, tmp_path)
    assert [support["level"] for support in assembly.segments["AB"]["supports"]] == [-1.5]
    assert unread(assembly) == []


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_model_of_proxies(tmp_path, schema):
    model, _ = dug(schema=schema, kind="IfcProxy")
    for project in (None, '[drawing]\nwalls = ["地连墙*"]'):
        assembly = assembled(model, tmp_path, project)
        assert (assembly.outline.area, assembly.segments["AB"]["floor_level"]) == (pytest.approx(288), -6)
        assert toes(assembly) == [-15] * 4


@pytest.mark.parametrize("side", [0.4, 1.0])
def test_a_small_sump_is_an_inner_pit(tmp_path, side):
    model, _ = dug()
    model.prism("IfcBuildingElementProxy", "集水坑", box(10, 2, side, side), -8, -6)
    (inner,) = assembled(model, tmp_path).site["inner_pits"]
    plan = shapely.Polygon(inner["outline"])
    assert (inner["floor_level"], plan.area) == (-8, pytest.approx(max(side**2, 0.5), abs=0.03))
    assert plan.covers(shapely.Polygon(box(10, 2, side, side)))


PROXY = "IfcBuildingElementProxy"


@pytest.mark.parametrize(
    ("element", "expected"),
    [
        ((PROXY, "常规模型 7", box(8, -9, 8, 5), 0, 3), [("behind", ("AB",))]),
        ((PROXY, "既有住宅", box(28, 3, 20, 6), -2, 18), [("behind", ("BC",))]),
        (("IfcSlab", "施工道路", box(5, 15, 14, 6), -0.3, 0), [("behind", ("CD",))]),
        (("IfcSlab", "板", box(10, 1, 3, 3), -9, -8), [("below_floor", ("AB",))]),
        (("IfcWall", "地连墙（原方案）", box(4, -0.9, 16, 0.85), -9, 0), [("second_wall", ("AB",))]),
        (("IfcWall", "墙", box(8, -6, 6, 0.2), 0, 3), [("behind", ("AB",))]),
        ((PROXY, "场地东南角住宅", box(26, -8, 6, 6), 0, 9), [("behind", ("AB", "BC"))]),
        ((PROXY, "管", box(-5, -5, 30, 0.3), -2, -1.7), []),
        ((PROXY, "远处住宅", box(8, -40, 8, 5), 0, 30), []),
        ((PROXY, "土", box(-30, -30, 90, 70), -40, 0), []),
        (("IfcSlab", "底板", BOX, -6, -5), []),
        (("IfcSlab", "地坪", box(0, -9, 24, 8), -0.2, 0), []),
        (("IfcBeam", "梁", box(0, -1, 24, 1.2), -0.8, 0), []),
        (("IfcColumn", "柱", box(10, 5, 0.6, 0.6), -20, 0), []),
        (("IfcWall", "围挡", box(0, -5, 24, 0.2), 0, 2.5), []),
        (("IfcSlab", "二层板", box(-4, -4, 32, 20), 4, 4.2), []),
    ],
)
def test_what_could_change_a_side_is_a_question(tmp_path, element, expected):
    model, _ = dug()
    model.prism(*element)
    assert unread(assembled(model, tmp_path)) == expected


@pytest.mark.parametrize("spoilt", [[], [(1, 1, 2)], [(1, 2, 3), (3, 2, 1)]], ids=["sound", "degenerate", "doubled"])
@pytest.mark.parametrize("base", [[(1, 3, 2), (1, 4, 3)], []], ids=["closed", "open"])
def test_a_heap_that_is_a_mesh_is_seen_however_it_is_made(tmp_path, base, spoilt):
    model, _ = dug()
    corners = [(6000.0, -9000.0, 0.0), (10000.0, -9000.0, 0.0), (10000.0, -4000.0, 0.0), (6000.0, -4000.0, 0.0)]
    points = model.file.createIfcCartesianPointList3D([*corners, (8000.0, -6500.0, 3000.0)])
    faces = [(1, 2, 5), (2, 3, 5), (3, 4, 5), (4, 1, 5), *base, *spoilt]
    model.element(PROXY, "堆土", model.file.createIfcTriangulatedFaceSet(points, CoordIndex=faces))
    (item,) = assembled(model, tmp_path).ledger.unread
    assert (item.segments, item.why.values["distance"]) == (("AB",), pytest.approx(4.0))


def test_a_sound_mesh_is_glanced_at_once_by_the_quick_kernel(tmp_path, monkeypatch):
    model, _ = dug()
    points = model.file.createIfcCartesianPointList3D([(6e3, -9e3, 0.0), (1e4, -9e3, 0.0), (8e3, -4e3, 3e3)])
    heap = model.element(PROXY, "堆土", model.file.createIfcTriangulatedFaceSet(points, CoordIndex=[(1, 2, 3)]))
    kernels, whole = [], Mesher._whole
    monkeypatch.setattr(Mesher, "_whole", lambda *given: kernels.append((given[1].id(), given[-1])) or whole(*given))
    assembled(model, tmp_path)
    assert [kernel for number, kernel in kernels if number == heap.id()] == ["cgal-simple"]


def test_a_question_is_settled_by_a_value_or_by_ignore(tmp_path):
    model, _ = dug()
    heaps = [model.prism(PROXY, f"堆土{number}", box(x, -9, 4, 5), 0, 3) for number, x in enumerate((6, 12))]
    assert len(unread(assembled(model, tmp_path, f'[drawing]\nignore = ["{heaps[0].GlobalId}"]'))) == 1
    assert unread(assembled(model, tmp_path, '[drawing]\nignore = ["behind:堆土"]')) == []
    assert unread(assembled(model, tmp_path, "[[segments.AB.loads]]\npressure = 54.0")) == []


def test_a_model_beyond_the_limit_is_refused_unopened(tmp_path):
    with (tmp_path / "big.ifc").open("wb") as file:
        file.truncate(step.MAX_MEGABYTES * 2**20 + 1)
    with pytest.raises(pitcheck.InputError) as caught:
        pitcheck.read(tmp_path / "big.ifc")
    assert keys([caught.value]) == {"ifc.too_large"}
