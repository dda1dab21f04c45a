"""From each platform's class list to the file that it imports. The lists imitate the layouts."""

import csv
import io
from pathlib import Path

import pytest

from coursework.assign import assign
from coursework.course import open_course
from coursework.grade import grade
from coursework.platforms import Enrolment, column_for
from coursework.roster import read_roster

TOY = Path(__file__).with_name("masters")
EXPORTS = {
    "canvas": """\
Student,ID,SIS User ID,SIS Login ID,Integration ID,Section,Notes,Quiz (7),Current Score
,,,,,,,Manual Posting,
    Points Possible,,,,,,,10.00,(read only)
"Lee, Ann",51,007,alee,,Growth,,4,40
"Ruiz, Bo",52,008,bruiz,,Growth,,,
"Teilnehmer, Test",53,,0123456789abcdef0123456789abcdef01234567,,Growth,,,""",
    "moodle": """\
Prénom;Nom de famille;Numéro d’identification;Institution;Adresse de courriel;Total du cours
Ann;Lee;007;;al@x.org;-
Bo;Ruiz;008;;br@x.org;-""",
    "blackboard": """\
Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tToy [Total Pts: 10 Score] |345
Lee\tAnn\talee\t007\t\t
Kay_PreviewUser\tJo\tjkay_previewuser\t\t\t
Ruiz\tBo\tbruiz\t008\t\t""",
    "brightspace": """\
OrgDefinedId,Username,Last Name,First Name,PS 1: toy Points Grade <Numeric>,End-of-Line Indicator
#007,#alee,Lee,Ann,,#
#008,#bruiz,Ruiz,Bo,,#
#,#ZZDemo.Student.6606,Student,ZZDemo,,#""",
    "classroom": """\
Last Name,First Name,Email Address,Quiz
Date,,,18-Jan-2027
,,Points,10
Lee,Ann,al@x.org,4
Ruiz,Bo,br@x.org,""",
}
IMPORTS = {
    "canvas": """\
Student,ID,SIS User ID,SIS Login ID,Integration ID,Section,toy
Points Possible,,,,,,10
"Lee, Ann",51,007,alee,,Growth,3.5
"Ruiz, Bo",52,008,bruiz,,Growth,""",
    "moodle": """\
Prénom,Nom de famille,Numéro d’identification,Adresse de courriel,toy
Ann,Lee,007,al@x.org,3.5
Bo,Ruiz,008,br@x.org,-""",
    "blackboard": '''\
"Last Name","First Name","Username","Student ID","Toy [Total Pts: 10 Score] |345"
"Lee","Ann","alee","007","3.5"
"Ruiz","Bo","bruiz","008",""''',
    "brightspace": """\
OrgDefinedId,Username,PS 1: toy Points Grade,End-of-Line Indicator
#007,#alee,3.5,#
#008,#bruiz,,#""",
    "classroom": """\
Last Name,First Name,Email Address,toy
Lee,Ann,al@x.org,3.5
Ruiz,Bo,br@x.org,""",
}


def issue(folder, roster):
    (folder / "roster.csv").write_text(roster, encoding="utf-8")
    assign(folder / "roster.csv", folder / "course", masters=TOY)
    return open_course(folder / "course")


def upload_for(course):
    """Mark the first student's work on paper, which needs no kernel."""
    first = next(iter(course.students.values()))
    (course.submitted / f"{first.folder}.pdf").write_bytes(b"%PDF")
    (course.folder / "marking").mkdir()
    (course.folder / "marking/toy.csv").write_text(f"key,mark,comment\nwhy/{first.id},3.5,")
    grade(course.folder)
    (file,) = course.folder.glob("grades-*.csv")
    return file.name, file.read_text(encoding="utf-8-sig").strip()


@pytest.mark.parametrize("platform", EXPORTS)
def test_there_and_back(tmp_path, platform):
    course = issue(tmp_path, EXPORTS[platform])
    assert upload_for(course) == (f"grades-{platform}.csv", IMPORTS[platform])


@pytest.mark.parametrize(
    "headings",
    [
        "First name,Last name,ID number,Email address",
        "Vorname,Nachname,ID-Nummer,E-Mail-Adresse",
        "Nombre,Apellido(s),Número de ID,Dirección de correo",
        "Nome,Cognome,Codice identificativo,Indirizzo email",
        "Nome,Sobrenome,Número de identificação,Endereço de email",
        "Voornaam,Achternaam,ID-nummer,E-mailadres",
        "Förnamn,Efternamn,ID-nummer,E-postadress",
        "Imię,Nazwisko,Numer ID,E-mail",
    ],
)
def test_headings_in_other_languages(tmp_path, headings):
    (tmp_path / "list.csv").write_text(f"{headings}\nAnn,Lee,007,al@x.org", encoding="utf-8")
    roster = read_roster(tmp_path / "list.csv")
    assert [(s.id, s.name, s.email) for s in roster.students] == [("007", "Ann Lee", "al@x.org")]
    assert roster.enrolment.platform == "moodle"


@pytest.mark.parametrize(
    ("text", "platform", "student_id"),
    [
        ("Nachname,Vorname,Benutzername,Teilnehmer-ID\nLee,Ann,alee,7", "blackboard", "7"),
        ("Nom d'utilisateur,Nom,Prénom,Fin\n#alee,Lee,Ann,#", "brightspace", "#alee"),
        ("Apellidos,Nombre,Correo,Tarea\nFecha,,,1\nLee,Ann,a@x,", "classroom", "a@x"),
        ("LastName,FirstName,ID,SIS Login ID,Section\nLee,Ann,51,alee,A", "canvas", "51"),
        ("Section,SIS Login ID,ID,Student\n,,,Points Possible\nA,al,51,Ann Lee", "canvas", "51"),
        ("id,name,email,section\n7,Ann Lee,a@x,A", "", "7"),
    ],
)
def test_a_platform_is_known_by_its_layout(tmp_path, text, platform, student_id):
    (tmp_path / "list.csv").write_text(text, encoding="utf-8")
    roster = read_roster(tmp_path / "list.csv")
    assert [(s.id, s.name) for s in roster.students] == [(student_id, "Ann Lee")]
    assert roster.enrolment.platform == platform


def test_a_student_whose_number_comes_late_keeps_their_first_id(tmp_path, capsys):
    before = issue(tmp_path, EXPORTS["canvas"].replace("008", ""))
    assert list(before.students) == ["007", "bruiz"] and "has no 'SIS" in capsys.readouterr().out
    after = issue(tmp_path, EXPORTS["canvas"])
    assert after.issues == before.issues and after.enrolment.cells["bruiz"]["sisuserid"] == "008"


@pytest.mark.parametrize(
    ("first", "platform"),
    [
        ("id,name\n007,Ann\n008,Bo", "brightspace"),
        ("username,name\nalee,Ann\nbruiz,Bo", "blackboard"),
        ("id,email\n1,AL@x.org\n2,br@x.org", "classroom"),
    ],
)
def test_a_running_course_takes_up_a_platforms_roster_without_new_students(
    tmp_path, first, platform
):
    before, after = issue(tmp_path, first), issue(tmp_path, EXPORTS[platform])
    assert after.issues == before.issues and upload_for(after)[1] == IMPORTS[platform]


def test_a_platforms_own_number_is_not_taken_for_another_students_id(tmp_path):
    issue(tmp_path, "id,name\n51,Cy Diaz")
    names = {s.id: s.name for s in issue(tmp_path, EXPORTS["canvas"]).students.values()}
    assert names == {"51": "Cy Diaz", "007": "Lee, Ann", "008": "Ruiz, Bo"}


def test_a_student_who_is_not_on_the_platform_is_named_and_a_name_stays_text(tmp_path, capsys):
    issue(tmp_path, "id,name\n9,Cy")
    rows = csv.reader(io.StringIO(upload_for(issue(tmp_path, EXPORTS["canvas"]))[1]))
    assert len(list(rows)) == 4 and "It leaves out 9" in capsys.readouterr().out
    (tmp_path / "other").mkdir()
    course = issue(tmp_path / "other", EXPORTS["classroom"].replace("Lee", "=1+1"))
    assert "\n'=1+1," in upload_for(course)[1]


@pytest.mark.parametrize(
    ("headings", "column"),
    [
        (["Problem set 2: VSL (77)", "Roads (78)"], "Problem set 2: VSL (77)"),
        (["VSL quiz (77)", "PS1 (78)"], "vsl"),
        (["vsl (77)", "Week 3 vsl (78)"], "vsl"),
    ],
)
def test_marks_go_into_an_existing_column_only_if_it_is_clearly_that_sets(headings, column):
    assert column_for(Enrolment("canvas", headings), "vsl") == column
