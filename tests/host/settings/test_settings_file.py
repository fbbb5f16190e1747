"""Settings files, as editors save them."""

import codecs
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbrake_cfg import BadInput, Settings
from handbrake_cfg.settings.meanings import MEANINGS
from handbrake_cfg.settings.model import DEVICE_KEYS, PROFILE_KEYS
from handbrake_cfg.settings.settings_file import read_changes, to_toml

SAMPLES = Path(__file__).parents[2] / "samples"
TEXT = (SAMPLES / "settings-1.toml").read_text(encoding="utf-8")
PROFILE_3 = {
    "name": "Rallye Côte d'Azur",
    "dead_zone_rest": 4.5,
    "dead_zone_full": 6,
    "curve": ((0, 0), (20, 8.5), (40, 24), (60, 76), (80, 92), (100, 100)),
    "invert": True,
    "half_range": True,
    "button": False,
    "button_threshold": 72.5,
    "button_hysteresis": 12,
}
DEVICE = {
    "active_profile": 3,
    "layout": "linux",
    "axis": "rx",
    "smoothing": 7,
    "hide_drive": True,
    "sensor": "hx711",
    "analog_pin": "A2",
    "data_pin": "GP10",
    "clock_pin": "GP11",
    "grip_switch": "hold",
    "grip_pin": "GP15",
    "key": "space",
    "calibrated_for": "hx711",
    "rest": -42000,
    "full": -309500,
    "counts_per_kg": -107000,
}


@pytest.fixture
def load(tmp_path):
    def load(content, profile=1):
        path = tmp_path / "settings.toml"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return Settings().changed(read_changes(path, profile))

    return load


def test_files_of_format_1_open_whole(load):
    whole, one = load(TEXT), load((SAMPLES / "profile-1.toml").read_bytes())
    assert {key: whole[key] for key in DEVICE | PROFILE_3} == DEVICE | PROFILE_3
    assert whole["profile.8.name"] == "Drift"
    assert {key: one[key] for key in PROFILE_3} == PROFILE_3


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.encode("utf-16-le"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r"),
        TEXT.replace("ô", "o\u0302"),
        TEXT.replace(" ", "\xa0"),
        f"```toml\n{TEXT}```",
    ],
    ids=[
        "BOM",
        "UTF-16",
        "UTF-16 BE",
        "no BOM",
        "ANSI",
        "CR",
        "combining accent",
        "web page",
        "chat",
    ],
)
def test_any_editors_encoding_reads_the_same(load, content):
    assert load(content) == load(TEXT)


def test_letter_case_matters_only_in_names(load):
    shouted, names = load(TEXT.upper()), [f"profile.{n}.name" for n in range(1, 9)]
    assert shouted == load(TEXT).changed({key: load(TEXT)[key].upper() for key in names})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no settings"),
        ("format = 2\nnew_thing = 1", "newer usb-handbrake"),
        ("[device]\nsmoothing = true", "smoothing must be a whole number"),
        ("[device]\nsmoothing = 1\nSmoothing = 2", "smoothing is given twice"),
        ("[device]\nsmoothing = 1\nlayout = linux", "line 3.*'layout = linux'"),
        ("[device]\nsmoothin = 1", "did you mean smoothing"),
        ("[profile.1]\nname = 2026-01-01", "profile.1.name must be"),
        ("[profile.1]\ncurve = [1, 2]", "profile.1.curve must be"),
        ("[profile.1]\ncurve = {a = 1}", "profile.1.curve must be"),
        ("[[profile]]\nname = 'x'", "no setting 'profile'"),
        ("[profile.1]\ndead_zone_rest = inf", "dead_zone_rest must be"),
        ("a = " + "[" * 5000, "not TOML"),
        ("rest = " + "9" * 5000, "not TOML"),
        ("rest = 0x" + "f" * 5000, "line 1 has a key or a number that is far too long"),
        ("rest = 0x" + "f" * 400, "rest must be a whole number"),
        ("#\n" + "a." * 30_000 + "a = 1", "line 2 has a key or a number"),
        ("[" + '"a" . ' * 30_000 + "a]", "far too long"),
        ("a = {" + "'='." * 30_000 + "a = 1}", "far too long"),
        ('a = """\n\n"""\n' + '"#".' * 30_000 + "a = 1", "line 4 has a key"),
        ('"' * 900_000, "not TOML"),
        (b"\x89PNG\r\n\x1a\n\x81\x00", "not text"),
        ("#" * 1_000_001, "over 1 MB"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_bad_file_gets_one_line(load, content, message):
    with pytest.raises(BadInput, match=message) as error:
        load(content)
    assert "\n" not in str(error.value)


def test_dots_in_a_name_or_a_comment_are_not_taken_for_a_long_key(load):
    assert load(f"# {'.' * 900}\nname = '{'.' * 20}' # it's {'.' * 40}")["name"] == "." * 20


def test_a_number_too_long_to_print_is_refused_by_the_api():
    with pytest.raises(BadInput, match="not a number that long"):
        Settings().changed({"rest": 16**5000})


@pytest.mark.parametrize("system", ["UTF-8", "cp1252", "cp1251"])
@pytest.mark.parametrize("start", ["# é\n".encode(), codecs.BOM_UTF8 + b"#\n"], ids=["é", "BOM"])
def test_utf_8_with_a_line_in_a_code_page_is_refused_on_any_pc(load, monkeypatch, start, system):
    monkeypatch.setattr("locale.getencoding", lambda: system)
    with pytest.raises(BadInput, match="line 2 is not text"):
        load(start + b"name = '\xe9'")


@given(st.text(min_size=1, max_size=20), st.integers(0, 400))
def test_whatever_can_be_set_survives_an_export(tmp_path_factory, name, tenths):
    try:
        settings = Settings().changed({"name": name, "dead_zone_full": tenths / 10})
    except BadInput:
        settings = Settings().changed({"dead_zone_full": tenths / 10})
    path = tmp_path_factory.mktemp("export") / "settings.toml"
    path.write_bytes(to_toml(settings).encode())
    assert Settings().changed(read_changes(path, 1)) == settings


def test_every_setting_is_explained():
    assert set(MEANINGS) == {*DEVICE_KEYS, *PROFILE_KEYS}
