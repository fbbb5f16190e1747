"""Lists of springs that look fine, but would give the wrong spring if they were read simply."""

import pytest
from pytest import approx

from handbrake_mech.files import InputError
from handbrake_mech.inputs.lists.rows import LONGEST_LINE, MOST_LINES
from handbrake_mech.inputs.springs_csv import catalogue, load_springs
from handbrake_mech.physics.springs import coil

HEADER = "Name,Free length (mm),Max deflection (mm),Rate (N/mm)"


@pytest.fixture
def read(tmp_path, capsys):
    """read(TEXT) gives the springs, and read.warnings what was said about them."""

    def read(text):
        (tmp_path / "s.csv").write_text(text, encoding="utf-8")
        springs = load_springs(tmp_path / "s.csv")
        read.warnings = capsys.readouterr().err
        return springs

    return read


def names(springs):
    return [spring.name for spring in springs]


def test_a_stainless_spring_has_the_coils_that_its_own_modulus_gives(read):
    # 70,000 × 2.5⁴ / (8 × 28.5³ × 2.685) = 5.50. Carbon steel's 81,500 would give 6.40.
    (spring,) = read("Mat;d;De;L0;sn;R\nEN 10270-3-1.4310;2.5;31;69;45;2.685")
    assert spring.material == "stainless"
    assert coil(spring).active_coils == approx(5.5, abs=0.01)
    assert not read.warnings


MATERIALS = {
    "steel": "EN 10270-1|Music Wire|MW|Zinc-plated steel|Federstahl SH|SWP-B|Chrome silicon|-",
    "stainless": "302 Stainless Steel|SS|SST|1.4310|1,4310|X10CrNi18-8|SUS304-WPB|Edelstahl|"
    "rostfreier Stahl|Acier inox|17-7 PH|A2|ASTM A313|302",
    "stainless_316": "316 Stainless Steel|SS316|1.4401|X5CrNiMo17-12-2|Edelstahl V4A",
    "bronze": "Phosphor Bronze|CuSn6",
}


@pytest.mark.parametrize("heading", ["Mat", "Material", "Wire material", "Werkstoff", "Mat."])
@pytest.mark.parametrize("material", MATERIALS)
def test_a_material_is_known_by_its_trade_names_and_codes(read, heading, material):
    written = MATERIALS[material].split("|")
    rows = "".join(f'{each.replace(",", ".")},50,30,2,"{each}"\n' for each in written)
    found = {spring.name: spring.material for spring in read(f"{HEADER},{heading}\n{rows}")}
    assert found == dict.fromkeys(found, material)
    assert (len(found) >= len(written) - 1, read.warnings) == (True, "")


def test_a_material_may_stand_in_a_title_or_a_name(read):
    springs = read(
        f"Stainless steel springs\n{HEADER}\na,50,30,2\nMusic wire,,,\nb,50,30,2\n"
        "c in stainless,50,30,2\nD-302,50,30,2"
    )
    assert [each.material for each in springs] == ["stainless", "steel", "stainless", "steel"]
    assert not read.warnings


def test_a_material_that_is_not_known_gets_one_warning_and_one_that_is_no_steel_is_skipped(read):
    springs = read(f"{HEADER},Material\na,50,30,2,XQ7\nb,50,30,2,XQ7\nc,50,30,2,Brass")
    assert names(springs) == ["a", "b"]
    skipped, guessed = read.warnings.splitlines()
    assert "line 4: 'Brass'" in skipped
    assert "'XQ7' is not known, so it is checked as spring steel" in guessed


@pytest.mark.parametrize(
    "heading",
    ["Initial Tension (N)", "Init. Tension lbs", "initial_tension_n", "Initial force", "I.T. (lb)",
     "F0 (N)", "F₀", "Innere Vorspannkraft F0 [N]", "Vorspannung (N)", "Anfangskraft", "Ösenhöhe",
     "Max. extended length (mm)", "Length inside hooks", "Tension initiale (N)", "Alkujännitys",
     "Leg length (mm)", "Max torque (Nmm)", "Schenkellänge"],
)  # fmt: skip
def test_a_figure_that_only_another_kind_of_spring_has_gives_it_away(read, heading):
    assert names(read(f"{HEADER},{heading}\npull,50,30,2,4\npush,50,30,2,")) == ["push"]
    assert "line 2: it has" in read.warnings
    assert "not a compression spring" in read.warnings


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},Initial Tension (N)\na,50,30,2,0",
        "Part,Length inside hooks (mm),Initial Tension (N),Rate (N/mm)\na,50,3,2",
        f"Extension springs, metric\n{HEADER}\na,50,30,2",
        f"Zugfedern\n{HEADER}\na,50,30,2",
        f"{HEADER}\nExtension spring 12x50,50,30,2",
        f"{HEADER},Federart\na,50,30,2,Zugfeder",
        f"{HEADER},Type\na,50,30,2,Ressort de traction",
    ],
)
def test_a_list_of_extension_springs_is_refused_with_that_reason(read, text):
    with pytest.raises(InputError, match="an extension spring, not a compression spring"):
        read(text)


def test_a_list_of_both_kinds_keeps_its_compression_springs(read):
    rows = "a,50,30,2,0,15,\nb,50,30,2,0,,Compression\nc,50,30,2,3,,\nd,50,30,2,-,,"
    assert names(read(f"{HEADER},Initial tension,Solid (mm),Type\n{rows}")) == ["a", "b", "d"]
    titled = f"{HEADER}\nExtension springs\na,50,30,2\nCompression springs\nb,50,30,2"
    assert names(read(titled)) == ["b"]
    assert names(read(f"Compression and extension springs\n{HEADER}\na,50,30,2")) == ["a"]


# DIN 2098's 2 × 20 × 62 has 5.5 active coils: 81,500 × 2⁴ / (8 × 20³ × 5.5) = 3.705 N/mm.
@pytest.mark.parametrize(
    "text",
    [
        "Wire (mm),OD (mm),Free length (mm),Active coils\n2,22,62,5.5",
        "Wire (mm),OD (mm),Free length (mm),Total Coils\n2,22,62,7.5",
        "Wire (mm),ID (mm),OD (mm),Length (mm),Total no. of coils,No. of active coils\n"
        "2,18,22,62,7.5,5.5",
        "ID (mm),OD (mm),Length (mm),Coils (total),Ends\n18,22,62,7 1/2,Closed & ground",
        "d;D;L0;n\n2;20;62;5,5",
        "d (mm);De (mm);L0 (mm);n (pc.)\n2;22;62;5.5",
        "d;Dm;L0;nt;Lc\n2;20;62;7,5;15",
        "Draht (mm);Außendurchmesser (mm);Länge (mm);Federnde Windungen\n2;22;62;5,5",
        "Draht (mm);Außendurchmesser (mm);Länge (mm);Gesamtwindungen\n2;22;62;7,5",
        "Wire (mm),OD (mm),Length (mm),Rate (N/mm),Active coils\n2,22,62,,5.5",
    ],
)
def test_coils_give_the_rate_and_the_solid_length(read, text):
    (spring,) = read(text)
    assert spring.rate_n_per_mm == approx(3.705, abs=0.001)
    assert (spring.solid_length_mm, spring.max_deflection_mm, read.warnings) == (15, 47, "")


def test_the_rate_from_coils_follows_the_material_and_the_ends(read):
    stainless, open_ends = read(
        "d,D,L0,Total coils,Material,Ends\n2,20,62,7.5,1.4310,\n2,20,62,5.5,,Open"
    )
    assert stainless.rate_n_per_mm == approx(3.182, abs=0.001)
    assert (open_ends.rate_n_per_mm, open_ends.solid_length_mm) == approx((3.705, 13), abs=0.001)


def test_coils_that_may_be_either_are_taken_as_the_total_aloud(read):
    (spring,) = read("Wire (mm),OD (mm),Length (mm),Number of coils\n2,22,62,7.5")
    assert spring.rate_n_per_mm == approx(3.705, abs=0.001)
    assert "taken as the total" in read.warnings


def test_a_sellers_rate_counts_before_the_coils(read):
    (spring,) = read("d,D,L0,sn,R,Coils\n2,20,62,40,3.5,ask us")
    assert (spring.rate_n_per_mm, read.warnings) == (3.5, "")


@pytest.mark.parametrize(
    "text",
    [
        "Free Length mm [in],Rate N/mm [lb/in],Solid Length mm [in]\n50.8,2.434,12.7",
        "Free Length mm [in],Rate N/mm [lb/in],Solid mm [in]\n50.8 [2.0],2.434 [13.9],12.7 [.5]",
        "Free Length in [mm],Rate lb/in [N/mm],Solid in [mm]\n2,13.9,.5",
        "Free Length in (mm),Rate (N/mm),Solid in (mm)\n50.8,2.434,12.7",
        "Free Length (mm) [in],Rate (N/mm) [lb/in],Solid (mm [inch])\n50.8 [2],2.434,12.7",
        "Free Length (in/mm),Rate (N/mm),Solid mm / in\n2 / 50.8,2.434,12.7 / .5",
        "Free Length,Rate,Solid\nmm [in],N/mm [lb/in],mm [in]\n50.8 [2.0],2.434 [13.9],12.7 [.5]",
        '"Free Length\nmm [in]",Rate (N/mm),Solid (mm)\n"50.8\n[2.0]",2.434,12.7',
    ],
)
def test_of_two_units_in_a_heading_the_first_counts(read, text):
    (spring,) = read(text)
    figures = spring.free_length_mm, spring.rate_n_per_mm, spring.solid_length_mm
    assert figures == approx((50.8, 2.434, 12.7), rel=1e-3)
    assert not read.warnings


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "rows",
    [
        '"a,51,30,2,\nb,52,30,2,\nc",53,30,2,',
        '"a,51,30,2,\nb,52,30,2,\nc,53,30,2,',
        'a,51,30,2,"new\nb,52,30,2,\nc,53,30,2,fits 1"',
        'a,51,30,2,"new\nb 2",52,30,2,\nc,53,30,2,',
        'a,"51,30,2,\nb,52,30,2,\nc,53,30,2,1" bore',
        '"a,51,30,2,\n"b,52,30,2,\n"c,53,30,2,',
        'a,51,30,2,\nb,52,30,2,\n"c,53,30,2,',
        '"a,51,30,2\nb,52,30,2\nc",53,30,2',
        'a,51,30,2,"two\nlines"\n"b\nagain",52,30,2,\nc,53,30,2,"sizes\n10, 20, 30"',
    ],
)
def test_a_stray_quote_mark_swallows_no_other_spring(read, rows, delimiter):
    springs = read(f"{HEADER},Note\n{rows}\n".replace(",", delimiter))
    assert [spring.free_length_mm for spring in springs] == [51, 52, 53]
    assert not read.warnings


def test_a_quote_mark_that_is_never_closed_loses_none_of_a_long_list(read):
    assert len(read(f'{HEADER}\n"' + "a,50,30,2\n" * 500)) == 500


@pytest.mark.parametrize("row", ['"a,3",2",1,1.5', '"a,"50,8",30,2,1.5'])
def test_a_stray_quote_mark_that_would_shift_the_columns_is_named(read, row):
    assert names(read(f"{HEADER},Wire (mm)\n{row}\nb,50,30,2,1")) == ["b"]
    assert 'line 2: a stray "' in read.warnings


def test_a_list_past_the_limits_is_refused_before_any_row_is_read(read, monkeypatch):
    monkeypatch.setattr("csv.reader", pytest.fail)
    with pytest.raises(InputError, match="over 20,000 lines"):
        read(f"{HEADER}\n" + "a,5,3,2\n" * MOST_LINES)
    with pytest.raises(InputError, match="line 3: has over 5,000 characters"):
        read(f"{HEADER}\n\n" + "1," * LONGEST_LINE)


def test_the_empty_rows_and_columns_that_a_spreadsheet_saves_do_not_count(read):
    padding = "," * 16_000
    assert len(read(f"{HEADER}{padding}\na,50,30,2{padding}\n" + ",,,\n" * 100_000)) == 1


def test_the_catalogue_allows_no_more_than_the_seller_does():
    """These were the farthest over, when the deflections were worked out by formula alone."""
    sellers = {"4x20x72": 25.33, "5x40x140": 79.17, "1.6x20x165": 124.5, "1.6x16x51.1": 35.15}
    ours = {spring.name.removeprefix("DIN 2098 "): spring for spring in catalogue()}
    for size, most in sellers.items():
        assert most - 0.1 < ours[size].max_deflection_mm <= most
    assert ours["1.6x16x51.1"].free_length_mm == 51.1
