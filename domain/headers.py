"""Guess what a column holds from its name, in Portuguese, Spanish or English."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from .roles import Role
from .text import plain

_Key = TypeVar("_Key")

_SMALL_WORDS = {"de", "do", "da", "dos", "das", "del", "of", "the", "por", "per", "em", "en", "in"}
_SHAPEFILE_WIDTH = 10


class Vocabulary(Generic[_Key]):
    """For each meaning, its names from the surest down, and the units that may follow them."""

    def __init__(self, words: Mapping[_Key, tuple[str, str]]) -> None:
        self._spellings: dict[str, tuple[_Key, int]] = {}
        for key, (names, units) in words.items():
            for name in names.split():
                for unit in ("", *units.split()):
                    self._spellings.setdefault(name + unit, (key, len(self._spellings)))

    def guess(self, columns: Iterable[str]) -> dict[_Key, str]:
        """Return the likeliest column for each meaning that has one."""
        found = ((self._meaning(column), column) for column in columns)
        ranked = sorted(((match, column) for match, column in found if match), key=_rank)
        guesses: dict[_Key, str] = {}
        for (key, _), column in ranked:
            guesses.setdefault(key, column)
        return guesses

    def _meaning(self, header: str) -> tuple[_Key, int] | None:
        bare = re.sub(r"[(\[].*", "", header)
        for text in (header, bare):
            for spelling in (plain(text), "".join(w for w in words(text) if w not in _SMALL_WORDS)):
                if spelling in self._spellings:
                    return self._spellings[spelling]
        if _SHAPEFILE_WIDTH not in (len(header), len(header.encode(errors="replace"))):
            return None
        start = "".join(word for word in words(header) if word not in _SMALL_WORDS)
        whole = [match for name, match in self._spellings.items() if name.startswith(start)]
        if len(start) < 5 or len({key for key, _ in whole}) != 1:
            return None
        return whole[0]


def words(header: str) -> list[str]:
    """Those of “Área (m²)” are area and m2."""
    return [plain(word) for word in re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", header))]


def _rank(found: tuple[tuple[object, int], str]) -> int:
    return found[0][1]


_YEARS = "years year yr yrs y anos ano a"
_LENGTH = "m metros metres meters dm ft feet"
_CURVE = "curve yieldcurve curva curvaproducao tabela tabelaproducao tablaproduccion"
_AGE = "age standage idade idadepovoamento edad averageage meanage"

# Shape_Area is absent on purpose: it is in the CRS's units, and goes stale.
_UNITS = Vocabulary(
    {
        Role.UNIT: (
            "unit unitid unitcode managementunit mu stand standid standno standcode compartment "
            "talhao codtalhao codigotalhao idtalhao notalhao ntalhao unidade unidadegestao ug "
            "rodal idrodal codrodal codigorodal unidad canton parcela idparcela codparcela plot "
            "plotid code codigo cod id",
            "id",
        ),
        Role.OWNER: (
            "owner ownername baldio nomebaldio proprietario propietario dono dueno titular "
            "community comunidade comunidad propriedade propiedad owners landowner baldios "
            "proprietarios propietarios ownerid",
            "",
        ),
        Role.AREA_HA: (
            "areaha hectares hectareas ha area superficie sup standarea areatalhao acres",
            "ha hectares hectareas m2 sqm km2 ac acres",
        ),
        Role.AGE: (_AGE, _YEARS),
        Role.SITE_INDEX: (
            "siteindex si si35 iqe iqe35 indicequalidadeestacao indicequalidade qualidadeestacao "
            "indicesitio indicelocal indicecalidad calidadestacion is",
            _LENGTH,
        ),
        Role.DOM_HEIGHT: (
            "domheight dominantheight topheight hdom hd ho h0 alturadominante altdominante altdom "
            "alturadom height altura",
            _LENGTH,
        ),
        Role.STEMS_HA: (
            "stems trees tph sph density densidade densidad arvores arv narvores noarvores narv "
            "numeroarvores numarvores arboles pies npies nopies numeropies n",
            "ha ha1 hectare hectarea nha arvha arvoresha piesha arbolesha stemsha treesha ac acre",
        ),
        Role.BASAL_AREA: (
            "basalarea areabasal areabasimetrica abasal ba ab g",
            "ha m2 m2ha m2ha1 ft2ac",
        ),
        Role.DG: (
            "dg qmd dq meandiameter quadraticmeandiameter diametromedio diametroquadratico "
            "diametrocuadratico diametromediocuadratico dapmedio dap dbh",
            "cm mm",
        ),
        Role.BURNT: (
            "burnt burned ardido ardida queimado queimada quemado quemada isburnt isburned ardeu "
            "incendio fogo fire",
            "sn yn simnao yesno sino",
        ),
        Role.SURVEY_YEAR: (
            "surveyyear yearsurvey inventoryyear anoinventario anoinv anomedicao anomedicion",
            "",
        ),
        Role.CURVE: (_CURVE, "id"),
        Role.OPERABLE: ("operable operavel exploravel explotable harvestable", ""),
        Role.LOCK: ("lock bloqueio bloqueo", ""),
    }
)

YIELDS = Vocabulary(
    {
        "curve": (f"{_CURVE} species especie", "id"),
        "age": (_AGE, _YEARS),
        "volume_m3_ha": ("volume volumen vol yield v", "m3 m3ha m3ha1 ha"),
        "thinning_m3_ha": (
            "thinning thinningvolume desbaste volumedesbaste clara",
            "m3 m3ha m3ha1 ha",
        ),
        "min_cut_age": ("mincutage fellingage idadecorte edadcorta turno", _YEARS),
    }
)
PRESCRIPTIONS = Vocabulary(
    {
        "unit": ("unit stand talhao rodal", "id"),
        "prescription": ("prescription prescricao prescripcion alternative alternativa", "id"),
        "period": ("period periodo", ""),
        "action": ("action treatment operacao intervencao accion tratamiento", ""),
        "volume_m3": ("volume volumen", "m3"),
        "value": ("value valor npv val vpl van", "eur"),
    }
)


def guess_fields(columns: Iterable[str]) -> dict[Role, str]:
    """Return the likeliest column for each role that has one."""
    guesses = _UNITS.guess(columns)
    return {role: guesses[role] for role in Role if role in guesses}


def is_amount(header: str) -> bool:
    """Whether a column's cells add up, as hectares do and ages do not."""
    return Role.AREA_HA in _UNITS.guess([header]) or bool(
        PRESCRIPTIONS.guess([header]).keys() & {"volume_m3", "value"}
    )
