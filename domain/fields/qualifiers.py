"""The words that may stand beside a heading's name, in Portuguese, Spanish or English.

Each is spelt as `text.plain` spells it. A word that is not here is not understood.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..text import word_set

ACRE_HA = 0.40468564224
_FOOT_M = 0.3048


def _worth(*pairs: tuple[float, str]) -> dict[str, float]:
    return {word: factor for factor, text in pairs for word in text.split()}


SMALL_WORDS = word_set(
    "de do da dos das del of the por per em en in at ao aos al la el los las on for"
)
HECTARE = word_set("ha has hect hectare hectares hectarea hectareas")
ACRE = word_set("ac acre acres")
FEET = word_set("ft feet foot ft2 ft3")
YEARS = word_set("years year yr yrs y anos ano ans a")
STAND = word_set(
    "stand talhao rodal povoamento compartment unit unidade unidad ug mu polygon poligono"
)
TOTAL = word_set("total totais totales totals tot sum soma suma whole")
# A stand's code may be unique only within, or together with, one of these.
PLACES = word_set(
    "bloco block fazenda farm finca monte freguesia parish concelho municipio local lugar place "
    "estate propriedade herdade perimetro gleba projeto projecto cuartel canton seccao seccion "
    "compartment cpt subcompartment subcpt sub subtalhao subparcela subrodal"
)

# They say how a figure was got, and not what it is.
HARMLESS = word_set(
    "current actual atual present mean average avg media medio med promedio estimated est "
    "estimada estimado measured medida medido observed observada observado calc calculated "
    "calculada calculado approx aprox value valor inventory inventario inv survey surveyed "
    "medicao medicion field campo real corrected corrigida corregida proj vri pine pb pinaster"
)

# They show that a column holds something else, so nobody need be asked about it.
SOMETHING_ELSE = word_set(
    "% pct percent percentage percentagem porcentaje share class classe clase cls code codigo cod "
    "category categoria cat level nivel grade grau grado type tipo risk risco riesgo hazard danger "
    "perigo perigosidade peligro peligrosidad probability probabilidade probabilidad prob "
    "susceptibility suscetibilidade index indice recurrence recorrencia frequency frequencia "
    "history historico previous anterior former last ultimo ultima next proximo proxima planned "
    "prevista previsto proposed proposta propuesta future futura target objetivo objectivo max "
    "maximum maxima maximo min minimum minima minimo cut corte corta felling harvest rotation "
    "rotacao turno removed extraido extraida removido removida dead mortas mortos muertos "
    "secondary secundaria secundario understorey understory subcoberto sotobosque shrub arbustiva "
    "regeneration regeneracao regeneracion address morada direccion phone telefone telefono email "
    "contact contacto nif price preco precio cost custo error erro sd area ha count source fonte "
    "fuente date data fecha notes obs 2 3 plantar restock restocking reconversao acompanante "
    "acompanhante companion invasora invasoras invasive potential potencial recommended edit "
    "edited edicao created modified"
)


class Measure(NamedTuple):
    """How a kind of figure may be stated. `units` has what one of each is worth in ours.

    One that `is_per_ha` may also be per acre, or a total for the stand.
    """

    units: Mapping[str, float]
    harmless: frozenset[str] = frozenset()
    is_per_ha: bool = False

    @property
    def unit_words(self) -> frozenset[str]:
        return frozenset(self.units) | (HECTARE | ACRE if self.is_per_ha else frozenset())


_METRE = "m metros metro metres metre meters meter"
_CENTIMETRE = "cm centimetres centimeters centimetros"
_DECIMETRE = "dm decimetres decimeters decimetros"
_TREES = "n no nr num numero number trees stems arv arvores arboles pies pes plantas plants ind"
_TREES += " fustes troncos tiges uds un"
_LIVING = "live living vivas vivos standing pe pie"
_BREAST_HEIGHT = "1 3 30 130"

AREA = Measure(
    _worth(
        (1, " ".join(HECTARE) + " hm2"),
        (1e-4, "m2 sqm centiares centiareas"),
        (0.01, "ares are areas a dam2"),
        (100, "km2 sqkm"),
        (ACRE_HA, " ".join(ACRE)),
        (_FOOT_M**2 / 1e4, "ft2"),
    ),
    STAND
    | word_set(
        "total gis sig parcela plot net neta util liquida productive produtiva productiva forest "
        "florestal forestal arborizada arbolada planted plantada efetiva efectiva gross bruta "
        "mapped "
        "cartografada stocked feature"
    ),
)
PLOT_AREA = Measure(
    {word: 1e4 * hectares for word, hectares in AREA.units.items()}, word_set("plot parcela")
)
AGE = Measure(
    _worth(
        (1, " ".join(YEARS)),
        (1 / 12, "months month mo mths meses mes mois"),
        (1 / 365.25, "days dias"),
        (10, "decades decadas"),
    ),
    STAND | word_set("total masa dominant dominante trees old completos since planting 1"),
)
HEIGHT = Measure(
    _worth((1, _METRE), (0.1, _DECIMETRE), (0.01, _CENTIMETRE), (_FOOT_M, "ft feet foot pes pies")),
    STAND | word_set("dominant dominante dom top total assmann 100 1"),
)
SITE_INDEX = Measure(
    HEIGHT.units,
    STAND
    | YEARS
    | word_set(
        "base age idade edad ref reference referencia padrao tipica height hdom indice index"
    ),
)
DIAMETER = Measure(
    _worth(
        (1, _CENTIMETRE),
        (0.1, "mm millimetres millimeters milimetros"),
        (10, _DECIMETRE),
        (100, _METRE),
        (2.54, "inch inches polegadas pulgadas"),
    ),
    STAND | word_set(f"quadratic quadratico cuadratico normal dbh dap 125 175 {_BREAST_HEIGHT}"),
)
STEMS = Measure({}, word_set(f"{_TREES} {_LIVING} mayores"), is_per_ha=True)
BASAL_AREA = Measure(
    _worth((1, "m2 sqm"), (0.01, "dm2"), (1e-4, "cm2"), (_FOOT_M**2, "ft2")),
    word_set(f"{_LIVING} g prism bitterlich c cc"),
    is_per_ha=True,
)
VOLUME = Measure(
    _worth((1, "m3 mc"), (0.001, "dm3"), (_FOOT_M**3, "ft3")),
    word_set(
        "c cc cb overbark over bark com con casca corteza stem fuste timber madeira madera wood"
    ),
)
VOLUME_PER_HA = Measure(VOLUME.units, VOLUME.harmless, is_per_ha=True)
STANDING_VOLUME = Measure(
    VOLUME.units,
    VOLUME.harmless
    | word_set(f"{_LIVING} existente growing stock before antes merchantable mercantil comercial")
    | word_set("merch net main crop principal masa"),
    is_per_ha=True,
)
NAME = Measure(
    {}, word_set("id code codigo cod name nome nombre n no nr num numero number ref texto")
)
SPECIES = Measure({}, NAME.harmless - word_set("n no nr num numero number"))
FLAG = Measure(
    {}, STAND | word_set("sn yn simnao yesno sino sim nao yes no si s n y 0 1 true false x")
)
DATE = Measure(
    {}, STAND | YEARS | word_set("date data fecha yyyy aaaa mm dd last ultimo ultima d annee")
)
MONEY = Measure({}, word_set("eur euro euros net liquido neto discounted"))
CHANCE = Measure(_worth((0.01, "% pct perc percent percentage percentagem porcentaje")))
MEASURES = (AREA, AGE, DIAMETER, HEIGHT, STEMS, BASAL_AREA, VOLUME, FLAG, MONEY, CHANCE)
