"""Other names for keys and their choices: the catalogues' symbols, German, and plain English."""

import unicodedata

# Spaces, case and the spelling of umlauts do not count.
SYNONYMS = {
    "name": "Bezeichnung, Benennung, Projekt, Position, project, title",
    "number": "Sachnummer, Zeichnungsnummer, product number",
    "kind": "Art, Typ, Getriebeart, Bauart, type",
    "catalog": "Katalog, Hersteller, catalogue, maker",
    "part": "Bestellnummer, Artikelnummer, Bestell-Nr, order code",
    "application": "Anwendung, Arbeitsmaschine, driven machine",
    "output_torque": "T2, M2, Md2, Abtriebsmoment, Abtriebsdrehmoment, Ausgangsdrehmoment, "
    "Ausgangsmoment, Lastmoment, load torque",
    "input_torque": "T1, M1, Md1, Antriebsmoment, Antriebsdrehmoment, Eingangsdrehmoment, "
    "Eingangsmoment, Motormoment, motor torque",
    "peak_torque": "T2max, T2A, M2max, Spitzenmoment, Spitzendrehmoment, Anfahrmoment, max torque",
    "input_speed": "n1, Antriebsdrehzahl, Eingangsdrehzahl, Motordrehzahl, motor speed",
    "output_speed": "n2, Abtriebsdrehzahl, Ausgangsdrehzahl",
    "ratio": "i, Übersetzung, Übersetzungsverhältnis, Untersetzung, gear ratio, reduction",
    "input_power": "P1, Antriebsleistung, Eingangsleistung, Motorleistung, motor power",
    "output_power": "P2, Abtriebsleistung, Ausgangsleistung",
    "centre_distance": "Achsabstand, center distance",
    "module": "Modul",
    "stages": "Stufen, Stufenzahl",
    "mass": "Masse, Gewicht, weight",
    "speed": "v, Geschwindigkeit, Hubgeschwindigkeit, Fahrgeschwindigkeit, "
    "Verfahrgeschwindigkeit, velocity",
    "acceleration_time": "tb, ta, Beschleunigungszeit, Anlaufzeit, Hochlaufzeit, ramp time",
    "acceleration": "Beschleunigung",
    "force": "Kraft, Vorschubkraft, Schnittkraft, cutting force",
    "peak_force": "Spitzenkraft",
    "incline": "Neigung, Neigungswinkel, Steigungswinkel, slope",
    "friction": "µ, Reibung, Reibwert, Reibungszahl, Reibungskoeffizient",
    "stroke": "Hub, Hubhöhe, Verfahrweg, Fahrweg",
    "motion": "Bewegung, Bewegungsart",
    "hours_per_day": "Betriebsstunden pro Tag, Stunden pro Tag, tägliche Betriebsdauer, "
    "Betriebsdauer",
    "duty_cycle": "ED, Einschaltdauer",
    "starts_per_hour": "Anläufe pro Stunde, Schalthäufigkeit",
    "ambient_temperature": "Umgebungstemperatur",
    "safety": "Sicherheit, Sicherheitsfaktor, Sicherheitsbeiwert, safety factor",
    "load_factor": "KA, Belastungsfaktor, Anwendungsfaktor, Betriebsfaktor, service factor",
    "time_factor": "bB, Betriebsdauerfaktor",
    "oil": "Öl, Ölsorte",
    "lubrication": "Schmierung",
    "material": "Werkstoff",
    "self_locking": "Selbsthemmung, selbsthemmend",
    "hand": "Gangrichtung, Steigungsrichtung",
    "rotation": "Drehrichtung",
    "bore": "Bohrung",
    "keyway": "Passfedernut, Nut",
    "output_force": "Fr2, Querkraft Abtrieb, Radialkraft Abtrieb, overhung load",
    "input_force": "Fr1, Querkraft Antrieb, Radialkraft Antrieb",
    "motor_inertia": "Motorträgheitsmoment, Motorträgheit",
    "counterweight": "Gegengewicht",
    "move_time": "Verfahrzeit, Positionierzeit, Schaltzeit",
    "dwell_time": "Pausenzeit, Rastzeit, Stillstandszeit",
    "phase": "phases, Phasen",
    "cycle": "Zyklus, Lastzyklus, trace",
    "mains_frequency": "Netzfrequenz",
}
# How a column of times says that they are those of a clock, or how long each row lasts.
CLOCK_WORDS = ("timestamp", "zeitstempel", "clock", "uhrzeit", "elapsed")
DURATION_WORDS = ("duration", "dauer", "dt")
PHASE_SYNONYMS = {
    "time": ", ".join(("Zeit", "elapsed time", *CLOCK_WORDS, *DURATION_WORDS)),
    "share": "Anteil, Zeitanteil, time share",
}
AMBIGUOUS = {
    "a": ("centre_distance", "acceleration"),
    "m": ("mass", "module"),
    "s": ("safety", "stroke"),
    "n, rpm, Drehzahl": ("input_speed", "output_speed"),
    "T, Md, torque, Moment, Drehmoment": ("output_torque", "input_torque"),
    "P, power, Leistung": ("input_power", "output_power"),
    "F, Fr, Querkraft, Radialkraft": ("force", "output_force", "input_force"),
}
_CHOICES = {
    "worm": "Schnecke, Schneckengetriebe, Schneckenradsatz, Schneckentrieb, worm gear, worm set",
    "rack": "Zahnstange, Zahnstangentrieb, Zahnstangenantrieb, rack and pinion",
    "axis": "Achse, Linearachse",
    "spur": "Stirnrad, Stirnräder, Stirnradpaar, Stirnradgetriebe, spur gear, spur pair",
    "lift": "heben, Hub, senkrecht, vertikal, vertical",
    "travel": "fahren, waagerecht, horizontal",
    "uniform": "gleichförmig, gleichmäßig",
    "light": "leicht",
    "medium": "mittel",
    "heavy": "schwer, stark",
    "below": "unten",
    "above": "oben",
    "beside": "seitlich",
    "right": "rechts",
    "left": "links",
    "both": "beide",
    "synthetic": "synthetisch",
    "mineral": "mineralisch, Mineralöl",
    "round": "rund",
    "flat": "flach",
    "steel": "Stahl",
    "hardened": "gehärtet",
    "tempered": "vergütet",
    "stainless": "rostfrei, Edelstahl",
    "plastic": "Kunststoff",
    "oil": "Öl",
    "grease": "Fett",
    "dry": "trocken",
    "continuous": "kontinuierlich, ständig",
    "daily": "täglich",
    "monthly": "monatlich",
}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def spelling(text: str) -> str:
    """What all the ways of writing one name have in common."""
    folded = unicodedata.normalize("NFKC", text).casefold().translate(_UMLAUTS)
    return "".join(filter(str.isalnum, folded))


_BY_SPELLING = {spelling(n): word for word, names in _CHOICES.items() for n in names.split(",")}


def as_word(text: str) -> str:
    """One of a key's choices, as it is written here."""
    words = unicodedata.normalize("NFKC", text).casefold().replace("_", " ").split()
    return _BY_SPELLING.get(spelling(text)) or "-".join(words)
