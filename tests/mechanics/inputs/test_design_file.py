"""Design files: what they override, how they may be saved, and how bad ones are refused."""

import codecs
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from handbrake_mech.design.keys import keys_of
from handbrake_mech.design.sections import Design
from handbrake_mech.files import InputError
from handbrake_mech.inputs.design_file import dumps, load
from handbrake_mech.inputs.feasibility import vet_design
from handbrake_mech.report.results import evaluate, to_json

SAMPLE = Path(__file__).parents[1] / "samples" / "design_v1.toml"
KEYS = {
    (name, key): rule
    for name, section in Design().sections().items()
    for key, rule in keys_of(section).items()
}
NUMBERS = [place for place, rule in KEYS.items() if not isinstance(rule.default, str)]
TEXT = "# 20° of travel\n[handle]\nlength_mm = 300\n[spring]\npreload_mm = 2.5\n"


def test_a_file_overrides_only_what_it_names(sizing):
    results = sizing("--json", design=TEXT).json
    assert results["spring"]["compression_mm"] == pytest.approx(27.593 + 2.5, abs=5e-4)
    force = 22.052 * (27.593 + 2.5) / 27.593 * 250 / 300
    assert results["hand"]["force_full_n"] == pytest.approx(force, abs=1e-3)
    assert "thesis" not in results


def test_a_version_1_file_still_reads_and_its_defaults_still_hold():
    assert load(SAMPLE) == Design()


def test_init_writes_the_thesis_design_with_a_comment_on_every_key(sizing):
    assert sizing("init").status == 0
    lines = Path("design.toml").read_text(encoding="utf-8").splitlines()
    assert [line for line in lines if " = " in line and " # " not in line] == ["format_version = 1"]
    assert load(Path("design.toml")) == Design()


@pytest.mark.parametrize(
    ("flags", "own"),
    [
        ([], {"gears", "pot", "torsion_spring"}),
        (["--recommended"], {"gears", "pot", "torsion_spring"}),
        (["--firm"], {"gears", "pot", "torsion_spring"}),
        (["--sensor", "as5600"], {"as5600"}),
        (["--recommended", "--sensor", "as5600"], {"as5600"}),
        (["--firm", "--sensor", "load_cell"], {"load_cell"}),
    ],
)
def test_init_writes_no_section_that_the_design_does_not_use(sizing, flags, own):
    optional = {"cam", "gears", "pot", "torsion_spring", "slider", "load_cell", "as5600", "printed"}
    sizing("init", *flags)
    assert set(tomllib.loads(Path("design.toml").read_text(encoding="utf-8"))) & optional == own


def test_a_changed_value_is_kept_even_where_nothing_uses_it():
    written = tomllib.loads(dumps(Design().changed(as5600={"gap_mm": 2.0}), ""))
    assert written["as5600"] == {"gap_mm": 2.0}


def test_a_name_with_quotes_survives_writing(tmp_path):
    design = Design().changed(spring={"name": 'Ø12 "red" \\ #3 [/bold]'})
    (tmp_path / "d.toml").write_text(dumps(design, "two\nlines"), encoding="utf-8")
    assert load(tmp_path / "d.toml") == design


@pytest.mark.parametrize(
    "saved",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(" = ", "\xa0=\xa0"),
        TEXT.upper(),
    ],
    ids=range(10),
)
def test_it_reads_as_windows_saves_it(sizing, saved):
    assert sizing("--json", design=saved) == sizing("--json", design=TEXT)


def test_a_name_keeps_the_joiners_that_spell_it_and_loses_control_codes(sizing):
    run = sizing("--json", design='[spring]\nname = "فنر\u200cها\\u001b👨\u200d🔧"')
    assert run.json["design"]["spring"]["name"] == "فنر\u200cها 👨\u200d🔧"


def test_a_guessed_code_page_earns_a_warning(sizing):
    assert "UTF-8" in sizing(design='[spring]\nname = "пружина"'.encode("cp1251")).err


@pytest.mark.parametrize("text", ["", "\n# mine\n", "format_version = 1", "[handle]\n[spring]"])
def test_a_file_that_sets_nothing_says_so(sizing, text):
    run = sizing(design=text)
    assert "sets nothing" in run.err
    assert "my.toml, which changes nothing in the thesis's design" in run.prose


@pytest.mark.parametrize(
    ("limits", "deflection"),
    [
        ("solid_length_mm = 20", 40),
        ("solid_height_mm = 20", 40),
        ("loaded_length_mm = 25", 35),
        ("max_force_n = 90", 30),
        ("solid_length_mm = 20\nmax_deflection_mm = 33", 33),
        ("solid_length_mm = 30\nmax_deflection_mm = 33", 30),
    ],
)
def test_the_tightest_limit_that_a_spring_states_is_its_deflection(sizing, limits, deflection):
    run = sizing("--json", design=f"[spring]\nfree_length_mm = 60\nrate_n_per_mm = 3\n{limits}")
    assert (run.json["design"]["spring"]["max_deflection_mm"], run.err) == (deflection, "")


def test_a_spring_that_borrows_a_figure_from_the_thesis_says_so(sizing):
    run = sizing(design="[spring]\nfree_length_mm = 80\nrate_n_per_mm = 5")
    assert "does not set spring.max_deflection_mm" in run.err


@pytest.mark.parametrize(
    ("design", "words"),
    [
        ("[handle]\nlenght_mm = 300", ("handle.lenght_mm", "did you mean length_mm")),
        ("[handel]\nlength_mm = 300", ("[handel]", "did you mean handle")),
        ("[handle]\ndrop_mm = 30", ("handle.drop_mm", "[mount]")),
        ("preload_mm = 3", ("preload_mm", "[spring]")),
        ("handle = 3", ("handle", "section")),
        ('[handle]\n"a\\nb" = 1', ("unknown key",)),
        ("[handle]\nlength_mm = -1", ("handle.length_mm", "negative")),
        ("[handle]\ntravel_deg = 0", ("handle.travel_deg", "too small")),
        ("[handle]\nlength_mm = nan", ("handle.length_mm", "finite")),
        ("[handle]\nlength_mm = NaN", ("length_mm", "finite")),
        ("[handle]\nlength_mm = " + "9" * 400, ("handle.length_mm", "too large")),
        ("[handle]\nlength_mm = true", ("handle.length_mm", "must be a number")),
        ('[handle]\nlength_mm = "250"', ("handle.length_mm", "without quotes")),
        ("[handle]\nlength_mm = 250 mm", ("line 2", "length_mm", "without its unit")),
        ("[spring]\nrate_n_per_mm = 2,43", ("line 2", "rate_n_per_mm", "decimal point")),
        ("[handle]\nlength_mm = 200\nlength_mm = 210", ("line 3", "length_mm", "twice")),
        ("[handle]\nlength_mm = 200\nLength_mm = 210", ("handle.length_mm", "twice")),
        ("[gears]\npot_teeth = 30.5", ("gears.pot_teeth", "whole")),
        ('[stop]\non = "frame"', ("stop.on", '"shaft" or "handle"')),
        ("format_version = 2", ("format_version", "later release")),
        ("[handle", ("line 1", "not valid TOML")),
        ("a." * 1000 + "a = 1", ("line 1", "too long")),
        ("a = " + "[\n" * 2000, ("nested",)),
        (b"PK\x03\x04\0\0", ("not a text file",)),
        ("[mount]\ndrop_mm = 5", ("mount.drop_mm", "5.43")),
        ("[mount]\nangle_deg = 90", ("mount.angle_deg", "too large")),
        ("[mount]\nangle_deg = 89\ndrop_mm = 200", ("mount.angle_deg", "dead centre")),
        ("[mount]\nheight_mm = 260", ("mount.height_mm", "past the grip")),
        ('[stop]\non = "handle"\nheight_mm = 260', ("stop.height_mm", "past the grip")),
        ("[spring]\nmax_deflection_mm = 60", ("spring.max_deflection_mm", "free_length_mm")),
        ("[spring]\nsolid_length_mm = 51", ("spring.solid_length_mm", "no travel")),
        ("[spring]\nmax_force_n = 900", ("spring.max_force_n", "370 mm")),
        ("[spring]\nwire_mm = 1\nwire_diameter_mm = 2", ("spring.wire_mm", "two names")),
        ("[spring]\nouter_diameter_mm = 9\ninner_diameter_mm = 10", ("spring.inner_diameter_mm",)),
        ("[spring]\nouter_diameter_mm = 9\nwire_mm = 5", ("spring.wire_mm", "no hole")),
        ("[spring]\nouter_diameter_mm = 0.75", ("spring.outer_diameter_mm", "to be in mm")),
        ("[spring]\nfree_length_in = 2", ("convert the value", "free_length_mm")),
        ("[spring]\nfitted_length_mm = 45", ("choose from", "preload_mm")),
        ("[spring]\npreload_mm = 31", ("spring.preload_mm", "solid")),
        ("[pins]\ndiameter_mm = 6", ("pins.diameter_mm", "cuts through")),
        ("[print]\nbacklash_mm = 2", ("print.backlash_mm", "no tip")),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_a_bad_file_gets_one_line_with_the_key_and_the_cause(sizing, design, words):
    assert sizing(design=design).refused("my.toml", *words)


def test_every_number_refuses_too_little_and_infinity():
    for section, key in NUMBERS:
        for value in (KEYS[section, key].low - 1, float("inf"), float("nan")):
            with pytest.raises(InputError, match=key):
                KEYS[section, key].vet(key, value)


@pytest.mark.heavy
@settings(max_examples=120, deadline=None, derandomize=True)
@given(
    st.dictionaries(
        st.sampled_from(NUMBERS), st.sampled_from([0, 1]) | st.floats(0, 1), max_size=8
    ),
    st.sampled_from(["gears", "rack"]),
    st.sampled_from(["shaft", "handle"]),
)
@pytest.mark.filterwarnings("error")
def test_any_values_in_range_give_finite_figures_or_a_refusal(shares, drive, stop):
    design = Design().changed(gears={"drive": drive}, stop={"on": stop})
    for (section, key), share in shares.items():
        rule = KEYS[section, key]
        value = type(rule.default)(rule.low + share * (rule.high - rule.low))
        design = design.changed(**{section: {key: value}})
    try:
        vet_design(design)
    except InputError as error:
        assert tuple(str(error).partition(":")[0].split(".")) in KEYS
    else:
        results = evaluate(design)
        assert results["hand"]["force_full_n"] > 0
        assert "nan" not in to_json(results).lower().split()


@pytest.mark.parametrize(
    ("design", "limit"),
    [
        ("".join(f"k{n}{'.a' * 490} = 1\n" for n in range(1000)), "50,000 characters"),
        ("a = [" + "1,\n" * 300_000 + "]", "50,000 lines"),
    ],
    ids=["dotted keys", "a long array"],
)
def test_a_huge_design_is_refused_before_it_is_parsed(sizing, monkeypatch, design, limit):
    monkeypatch.setattr(tomllib, "loads", pytest.fail)
    assert sizing(design=design).refused("my.toml", limit)


def test_comments_do_not_count_toward_that_limit(sizing):
    assert sizing("--json", design=f"# {'x' * 2000}\n" * 500 + TEXT) == sizing(
        "--json", design=TEXT
    )


def test_a_stainless_spring_has_its_own_fatigue_limit(sizing):
    def check(material):
        spring = f'[spring]\nwire_mm = 2\nouter_diameter_mm = 22\nmaterial = "{material}"'
        checks = sizing("--json", design=spring).json["checks"]
        return next(each["max"] for each in checks if each["name"] == "spring_fatigue")

    # For 100,000 pulls from zero: 36% of 1,973 MPa, and 35% of 1,698 MPa.
    assert (check("steel"), check("stainless")) == pytest.approx((710.3, 594.4), abs=0.1)


@pytest.mark.parametrize("args", [["big.toml"], ["solve", "--springs", "big.toml"]])
def test_a_file_over_10_mb_is_refused(sizing, args):
    Path("big.toml").write_bytes(b"#" * 10_000_001)
    assert sizing(*args).refused("big.toml", "10 MB")
