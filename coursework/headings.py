"""What a class list's columns are called. The earlier in its list, the better a heading is."""

import re
import unicodedata


def words(text: str) -> list[str]:
    """Return the runs of letters and digits in `text`, without case or accents."""
    letters = unicodedata.normalize("NFKD", text).casefold()
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def plain(text: str) -> str:
    """Return text without case, accents, spaces or punctuation."""
    return "".join(words(text))


def first_of(cells: dict[str, str], headings: tuple[str, ...]) -> str:
    """Return a row's cell under the best of `headings` for which it has one."""
    return next((cells[heading] for heading in headings if cells.get(heading)), "")


def _all(headings: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(map(plain, headings.split(","))))


MOODLE_NUMBERS = _all("""ID number, ID-Nummer, Numéro d'identification, Número de ID, Número ID,
    Número de identificación, Número de identificação, Codice identificativo, Numer ID,
    Numer identyfikacyjny, Tunnistenumero, Identifikační číslo""")
BRIGHTSPACE_NUMBERS = _all("""OrgDefinedId, Code défini par l'organisation,
    ID défini par l'organisation, ID definido por la organización, Organisatiegedefinieerde ID""")
NUMBERS = (
    *_all("""Student ID, Student ID number, Student number, Student no, Student nr, ID number,
    SIS User ID, OrgDefinedId, Matriculation number, Matrikelnummer, Matrikelnr, Numéro étudiant,
    Matricule, Matrícula, Registration number, Reg no, Roll number, Roll no, Candidate number, SID,
    Numéro d'étudiant, N° étudiant, Code étudiant, ID étudiant, ID de l'étudiant, Studenten-ID,
    Teilnehmer-ID, Kursteilnehmer-ID, ID de estudiante, ID del estudiante, ID de alumno,
    Número de estudiante, Matricola, Numero di matricola, ID studente, ID do aluno,
    Número de aluno, Número de estudante, Studentnummer, Studentennummer, Studienummer,
    Opiskelijanumero, Numer albumu, Nr albumu, Numer indeksu, Nr indeksu"""),
    *MOODLE_NUMBERS,
    *BRIGHTSPACE_NUMBERS,
    "id",
)
LOGINS = _all("""User ID, NetID, Username, Login, SIS Login ID, Login ID, Benutzername,
    Anmeldename, Nom d'utilisateur, Nombre de usuario, Nome utente, Nome de usuário,
    Nome de utilizador, Identificação de usuário, Gebruikersnaam, Användarnamn, Brugernavn,
    Brukernavn, Käyttäjätunnus, Nazwa użytkownika, Uživatelské jméno""")
EMAILS = _all("""Email, Email address, Mail, E-Mail-Adresse, Adresse de courriel, Courriel,
    Adresse courriel, Adresse e-mail, Adresse mail, Dirección de correo, Correo electrónico, Correo,
    Dirección de correo electrónico, Dirección Email, Indirizzo email, Endereço de e-mail,
    E-mailadres, E-postadress, E-postadresse, E-post, Mailadresse, Sähköpostiosoite, Adres e-mail,
    E-mailová adresa""")
# Moodle's grading worksheet has "Participant 48213", and the same number is in its downloads.
PARTICIPANTS = _all("Identifier, Identifiant, Identificador, Identificativo")
IDENTIFIERS = (*NUMBERS, *LOGINS, *EMAILS, *PARTICIPANTS, "integrationid")

NAMES = _all("""Full name, Student name, Name, Student, Nom, Nombre, Vollständiger Name,
    Nom complet, Nombre completo, Nome completo, Volledige naam, Naam, Namn, Navn, Nimi,
    Imię i nazwisko, Étudiant, Estudiante, Studente, Aluno""")
FIRST_NAMES = _all("""First name, Given name, Given names, Forename, First, Vorname, Prénom,
    Nombre, Nome, Nome próprio, Voornaam, Förnamn, Fornavn, Etunimi, Imię, Křestní jméno, Jméno""")
LAST_NAMES = _all("""Last name, Surname, Family name, Last, Nachname, Familienname, Nom de famille,
    Nom, Name, Apellidos, Apellido, Cognome, Sobrenome, Apelido, Achternaam, Efternamn, Efternavn,
    Etternavn, Sukunimi, Nazwisko, Příjmení""")
