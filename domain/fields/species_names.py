"""The usual names and codes of species and of land without forest.

The numbers are the codes of Spain's National Forest Inventory, and the two-letter codes are
Portugal's. A name that two species share, such as “pino negral”, is absent on purpose.
"""

from __future__ import annotations

import re
from functools import lru_cache

from ..text import word_set
from .heading import words

MARITIME_PINE = "pinaster"
ANY_PINE = "pine"
ANY_FOREST = "forest"  # a land use, which names no species
NO_FOREST = "no forest"

_NAMES = {
    MARITIME_PINE: "26 pb pbpb pnb pbravo ppt ppr pinaster ppinaster pinuspinaster pinpinaster "
    "pinheirobravo pinheirosbravos pinhalbravo pinhbravo pinheiromaritimo pineirobravo "
    "pineiropais maritimepine pinemaritime clusterpine pinmaritime pinomaritimo pinogallego "
    "pinoresinero pinorodeno pinopinaster pinogalego pinusmaritima tamega",
    "pinea": "23 pm pnm pinea ppinea pinuspinea pinheiromanso pinopinonero stonepine",
    "sylvestris": "21 ps sylvestris psylvestris pinussylvestris pinheirosilvestre "
    "pinheirocasquinha pinosilvestre pinoalbar scotspine",
    "radiata": "28 pr radiata pradiata pinusradiata pinheiroradiata pinheiroinsigne pinoinsigne "
    "pinoradiata radiatapine montereypine",
    "halepensis": "24 halepensis phalepensis pinushalepensis pinheiroalepo pinocarrasco aleppopine",
    "nigra": "25 pnigra pinusnigra pinheironegro pinolaricio blackpine",
    "eucalyptus": "61 ec eg eu euc eucalipto eucaliptos eucaliptal eucalyptus eglobulus "
    "eucalyptusglobulus",
    "suber": "46 sb qs sobro montado sobreiro sobreiros sobreiral alcornoque alcornocal corkoak "
    "qsuber quercussuber",
    "ilex": "45 az qi azinho azinheira azinhal encina encinar holmoak qilex quercusilex "
    "quercusrotundifolia",
    "robur": "41 qrobur quercusrobur carvalhoalvarinho carvalhoroble pedunculateoak englishoak",
    "oak": "carvalho carvalhos carvalhal carballo roble robledal chene oak quercus",
    "chestnut": "72 ct castanheiro souto castineiro castano chestnut sweetchestnut castaneasativa",
    "birch": "73 betula vidoeiro abedul bidueiro birch",
    "beech": "71 faia haya hetre beech fagussylvatica",
    "douglas fir": "df douglas pseudotsuga pseudotsugamenziesii douglasfir",
    "spruce": "ss ns spruce picea",
    "larch": "jl larch larix",
    ANY_PINE: "sp pine pinus pino pinheiro pinhal pinar",
    "hemlock": "wh hemlock westernhemlock tsuga",
    "cedar": "rc cedar redcedar westernredcedar cedro",
    "poplar": "poplar populus choupo chopo",
    "acacia": "acacia acacias acacial",
    ANY_FOREST: "floresta florestal forest forestal bosque woodland arbolado arborizado povoamento",
    NO_FOREST: "agua aguas aguasinteriores water lake lagoa lago albufeira embalse river rio road "
    "roads estrada caminho camino carretera aceiro cortafuegos firebreak social areasocial urbano "
    "urban mato matos matagal matorral scrub shrub shrubland inculto incultos improdutivo "
    "improductivo rock rocha roca pastagem pastagens pasto pastizal pasture agricola agricultura "
    "agriculture farmland nonforest naoflorestal noforestal",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in names.split()}
# Botanists' names, subspecies, and words such as “stand of”.
_FILLER = word_set(
    "de do da del of l ait aiton labill subsp ssp var atlantica mesogeensis puro pura pure "
    "povoamento povoamentos masa stand floresta florestas pinhal pinar 100 %"
)


def species_key(value: str) -> str:
    """Return the key by which values of the species field are compared.

    It is the same for two spellings of one value: 026 and 26.0, or Sobreiro and SOBREIRO.
    """
    code = re.fullmatch(r"0*(\d+)(?:[.,]0+)?", value.strip())
    return code[1] if code else " ".join(words(value)) or value.strip()


@lru_cache(maxsize=1024)
def recognised(value: str) -> str | None:
    """The species or kind of land that a whole value names. A mixture names none."""
    every = species_key(value).split()
    if len(every) > 1 and all(word.isdigit() for word in every):
        return None
    if kind := _KINDS.get("".join(every)) or _KINDS.get(
        "".join(w for w in every if w not in _FILLER)
    ):
        return kind
    parts = [part for part in re.split(r"[()]| - ", value) if part.strip()]
    kinds = {recognised(part) for part in parts} if len(parts) > 1 else {None}
    return kinds.pop() if len(kinds) == 1 else None


def mentioned(value: str) -> set[str]:
    """The kinds that a text names, whole or by its longer words. A number could be anything."""
    parts = [value] if recognised(value) else [word for word in words(value) if len(word) > 3]
    return {kind for part in parts if not part[0].isdigit() and (kind := recognised(part))}


def names_other_trees(value: str) -> bool:
    return bool(mentioned(value) - {ANY_FOREST, NO_FOREST, MARITIME_PINE, ANY_PINE})
