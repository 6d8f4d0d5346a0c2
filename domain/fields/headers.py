"""What columns are called, in Portuguese, Spanish or English."""

from __future__ import annotations

from collections.abc import Iterable

from . import qualifiers as stated
from .cell_fit import FIGURES
from .heading import Term, Vocabulary
from .roles import Role

_CURVE = "curve yieldcurve curva curvaproducao tabela tabelaproducao tablaproduccion"
_SPECIES = "species especie especies treespecies sp spp essencia"
_AGE = "age standage idade idadepovoamento edad"
_VOLUME = "volume volumen vol"
_SITE_CLASS = Term(
    "siteclass yieldclass qualityclass classequalidade clasecalidad classesitio classeestacao "
    "classeprodutividade bonity",
    stated.NAME,
    "qualidadeestacao calidadestacion qualidade calidad quality",
)
_SITE_INDEX = Term(
    "siteindex si iqe indicequalidadeestacao indicequalidade indicesitio indicelocal indicecalidad",
    stated.SITE_INDEX,
    "qualidadeestacao calidadestacion is",
)
_SURVEYS = (
    "survey inventory inventario inv medicao medicion measurement levantamento muestreo "
    "ultimoinventario avaliacao campo recolha coleta amostragem visita referencia ref ifn "
    "tomadatos levantamiento inventaire dinventaire measured meas cruise assessment exam sampling "
    "visit reference projected"
)
_PLANTINGS = (
    "planted planting plantation establishment established origin plantacao plantio plantacion "
    "instalacao arborizacao repoblacion sementeira plant"
)


def _paired(some: str, others: str) -> str:
    return " ".join(f"{a}{b} {b}{a}" for a in some.split() for b in others.split())


def _dates_of(events: str) -> str:
    """For instance surveyyear, yearsurvey and datainventario."""
    return _paired(events, "year ano anio date data fecha yr dt annee")


_FIRE_RISK = " ".join(
    [
        _paired("fire wildfire burn burning", "risk probability prob chance"),
        _paired(
            "incendio incendios fogo fuego arder",
            "risco riesgo probabilidade probabilidad prob probabilidadeanual probabilidadanual "
            "riscoanual riesgoanual",
        ),
        "pfire pburn",
    ]
)


# Shape_Area is never understood, on purpose: it is in the CRS's units, and goes stale.
UNITS = Vocabulary(
    {
        Role.UNIT: Term(
            "unit managementunit mu stand compartment talhao codtalhao codigotalhao idtalhao "
            "notalhao ntalhao unidade unidadegestao ug rodal idrodal codrodal codigorodal unidad "
            "canton parcela idparcela codparcela plot cpt subcompartment subtalhao subparcela "
            "quadra "
            "parcelle featureid",
            stated.NAME,
            "code codigo cod id",
        ),
        Role.OWNER: Term(
            "owner baldio nomebaldio proprietario propietario dono dueno titular landowner "
            "owners baldios proprietarios propietarios",
            stated.NAME,
            harmless="legal",
            loose="community comunidade comunidad propriedade propiedad",
        ),
        Role.AREA_HA: Term(
            "area hectares hectareas ha superficie sup surface cabida", stated.AREA, "acres"
        ),
        Role.AGE: Term(_AGE, stated.AGE, "averageage meanage"),
        Role.PLANTED: Term(f"planted pyear {_dates_of(_PLANTINGS)}", stated.DATE, _PLANTINGS),
        Role.SPECIES: Term(
            "species especie especies treespecies spp essencia essence spcd",
            stated.SPECIES,
            "sp esp clone fortypcd",
            harmless="main leading dominant primary principal ppal dominante dom cd 1 florestal "
            "forestal arborea tree scientific cientifico common comum comun latin stand",
        ),
        Role.SITE_INDEX: _SITE_INDEX,
        Role.DOM_HEIGHT: Term(
            "domheight dominantheight topheight hdom htop topht hd ho h0 alturadominante "
            "altdominante "
            "altdom alturadom mhdom",
            stated.HEIGHT,
            "height altura",
        ),
        Role.STEMS_HA: Term(
            "stems trees tph sph arvores arv narvores noarvores narv numeroarvores numarvores "
            "arboles fustes pes pies npies nopies numeropies",
            stated.STEMS,
            "density densidade densidad n stocking",
        ),
        Role.BASAL_AREA: Term(
            "basalarea areabasal areabasimetrica abasal", stated.BASAL_AREA, "ba ab g"
        ),
        Role.DG: Term(
            "dg qmd dq quadraticmeandiameter diametroquadratico diametrocuadratico quaddiam "
            "diametromediocuadratico",
            stated.DIAMETER,
            "meandiameter diametromedio dapmedio dap dbh",
        ),
        Role.VOLUME_M3_HA: Term(_VOLUME, stated.STANDING_VOLUME, "vcc existencias growingstock v"),
        Role.BURNT: Term(
            "burnt burned ardido ardida queimado queimada quemado quemada isburnt isburned ardeu",
            stated.FLAG,
            "incendio fogo fire",
        ),
        Role.SURVEY_YEAR: Term(_dates_of(_SURVEYS), stated.DATE, "surveyed asof"),
        Role.CURVE: Term(_CURVE, stated.NAME),
        Role.SITE_CLASS: _SITE_CLASS,
        Role.OPERABLE: Term("operable operavel exploravel explotable harvestable", stated.FLAG),
        Role.LOCK: Term("lock bloqueio bloqueo", stated.NAME),
        Role.LAST_CUT: Term(
            "lastcut lastharvest lasttreatment ultimocorte ultimacorta ultimaintervencao "
            "ultimaintervencion",
            stated.DATE,
        ),
        Role.FIRE_RISK: Term(
            _FIRE_RISK,
            stated.CHANCE,
            harmless="annual yearly anual year yr a ano share florestal forestal rural",
        ),
    }
)

# A yield table's “total volume” may count the thinnings too, so its reader ranks it last.
YIELDS = Vocabulary(
    {
        "curve": Term(_CURVE, stated.NAME, _SPECIES),
        "site_class": _SITE_CLASS._replace(
            loose=f"{_SITE_CLASS.loose} {_SITE_INDEX.names} class classe clase site sitio yc is",
            harmless="m",
        ),
        "age": Term(_AGE, stated.AGE, "averageage meanage years anos months meses"),
        "volume_m3_ha": Term(f"{_VOLUME} yield", stated.STANDING_VOLUME, "v vcc"),
        "thinning_m3_ha": Term(
            "thinning thinningvolume desbaste volumedesbaste clara", stated.VOLUME_PER_HA
        ),
        "min_cut_age": Term("mincutage fellingage idadecorte edadcorta turno", stated.AGE),
        "next_curve": Term(
            "nextcurve curvaseguinte proximacurva curvasiguiente siguientecurva", stated.NAME
        ),
        "replant": Term("replant replanting replantar replantacao replantacion", stated.FLAG),
    }
)
PRESCRIPTIONS = Vocabulary(
    {
        "unit": Term("unit stand talhao rodal", stated.NAME),
        "prescription": Term(
            "prescription prescricao prescripcion alternative alternativa", stated.NAME
        ),
        "period": Term("period periodo", stated.NAME, harmless="year years ano anos"),
        "action": Term("action treatment operacao intervencao accion tratamiento", stated.NAME),
        "volume_m3": Term("volume volumen", stated.VOLUME, harmless="total cut harvested removed"),
        "value": Term("npv value valor val vpl van", stated.MONEY, harmless="npv"),
    }
)
_DIAMETER_WORDS = "tree arvore arbol breast height peito altura cb cc"
# For a list of trees, and for a list of their plots.
TREES = Vocabulary(
    {
        "plot": Term(
            "plot sampleplot parcela idparcela codparcela nparcela plotid estadillo placette",
            stated.NAME,
            "amostra muestra ponto punto point sample",
            harmless="amostragem amostra muestreo sample",
        ),
        "dbh": Term("dbh dap dn diameter diametro diam", stated.DIAMETER, "d", _DIAMETER_WORDS),
        "girth": Term(
            "girth gbh circumference cap pap perimetro circunferencia",
            stated.DIAMETER,
            "",
            _DIAMETER_WORDS,
        ),
        "height": Term("height altura ht htotal alt", stated.HEIGHT, "h", "tree arvore arbol"),
        "species": Term(f"{_SPECIES} spcd", stated.SPECIES, "esp"),
        "age": Term(_AGE, stated.AGE, "", "tree arvore arbol"),
        "expansion": Term(
            "expansion expansionfactor expan expf expansao fatorexpansao factorexpansao "
            "factorexpansion tph",
            stated.STEMS,
            "fe ef factor fator",
            harmless="factor fator",
        ),
        "plot_area_m2": Term(
            "plotarea plotsize areaparcela superficieparcela tamanhoparcela",
            stated.PLOT_AREA,
            "area superficie",
        ),
        "radius": Term("radius plotradius raio radio", stated.HEIGHT, "", "plot parcela"),
        "status": Term("status estado condition condicao", stated.NAME, "", "tree arvore arbol"),
        "dead": Term("dead morta muerto muerta", stated.FLAG),
        "survey_year": Term(_dates_of(_SURVEYS), stated.DATE, "year ano date data fecha"),
        "stratum": Term("stratum strata estrato strate", stated.NAME),
        "unit": Term("unit managementunit stand talhao rodal compartment ug unidade", stated.NAME),
        "x": Term("x coordx xcoord easting utmx", stated.HEIGHT, "", "coord utm etrs89"),
        "y": Term("y coordy ycoord northing utmy", stated.HEIGHT, "", "coord utm etrs89"),
        "longitude": Term("longitude longitud lon long lng", stated.NAME),
        "latitude": Term("latitude latitud lat", stated.NAME),
    }
)
FIRES = Vocabulary(
    {
        "date": Term(
            "firedate dhinicio datainicio fechainicio startdate initialdate",
            stated.DATE,
            "date data fecha",
        ),
        "year": Term("year ano anio fireyear", stated.DATE),
    }
)
WORK_DONE = Vocabulary(
    {
        "unit": Term("unit stand talhao rodal", stated.NAME),
        "action": Term("action treatment operacao intervencao accion tratamiento", stated.NAME),
        "actual_m3": Term(
            "actual real volume volumen m3", stated.VOLUME, harmless="total cut volume"
        ),
        "planned_m3": Term("planned planeado previsto", stated.VOLUME),
        "done": Term("done feito hecho", stated.FLAG),
        "share": Term("share parte fracao fraccion", stated.CHANCE, harmless="cut area"),
        "date": Term("date data fecha", stated.DATE, harmless="cut corte"),
        "buyer": Term("buyer comprador", stated.NAME),
        "price": Term("price preco precio", stated.MONEY, harmless="m3 per por"),
        "note": Term("note notes nota notas obs observacoes", stated.NAME),
    }
)
OWNER_RULES = Vocabulary(
    {
        "owner": Term("owner baldio proprietario propietario", stated.NAME),
        "min_sale": Term("minsale minimumsale vendaminima", stated.VOLUME),
        "income_years": Term("incomeyears anosreceita", stated.AGE),
        "min_flow": Term("minflow corteminimo", stated.VOLUME),
        "max_flow": Term("maxflow cortemaximo", stated.VOLUME),
        "min_ending_age": Term("minendingage idadefinal", stated.AGE),
        "min_ending_stock": Term("minendingstock volumefinal", stated.NAME),
    }
)


def guess_fields(columns: Iterable[str]) -> dict[Role, str]:
    """Return the likeliest column for each role that has one, by the headings alone."""
    guesses = UNITS.guess(columns)
    return {role: guesses[role] for role in Role if role in guesses}


def has_missing_figures(table: Iterable[str], layer: Iterable[str]) -> bool:
    """Whether, by their headings, a table has the figures or the species that a layer lacks."""
    ages, own = {Role.AGE, Role.PLANTED}, guess_fields(layer).keys()
    theirs, figures = guess_fields(table).keys(), {*ages, *FIGURES}
    if own & ages and own & {*FIGURES, Role.CURVE}:
        return Role.SPECIES in theirs - own and Role.UNIT in theirs and not theirs & figures
    return bool(theirs - own & figures)


def is_amount(header: str) -> bool:
    """Whether a column's cells add up, as hectares do and ages do not."""
    readings = UNITS.readings(header)
    return (
        Role.AREA_HA in readings
        or any(each.says_total for each in readings.values())
        or bool(PRESCRIPTIONS.guess([header]).keys() & {"volume_m3", "value"})
    )
