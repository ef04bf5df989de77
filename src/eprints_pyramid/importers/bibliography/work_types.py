"""Maps the names that formats and databases use for types of work to a CSL type and genre."""

import re

from eprints_pyramid.schema.text_normalization import fold

_NAMES_BY_TYPE = {
    ("article-journal", ""): "article journalarticle jour ejour jfull inpr abst j electronicarticle"
    " review letter editorial editorialmaterial note erratum correction shortsurvey datapaper"
    " articleinpress bookreview meetingabstract contributiontojournal",
    ("article-magazine", ""): "magazinearticle mgzn",
    ("article-newspaper", ""): "newspaperarticle news",
    ("article", ""): "preprint postedcontent",
    ("book", ""): "book ebook edbook editedbook electronicbook monograph collection mvbook"
    " mvcollection proceedings booklet reference referencebook b conferenceproceeding",
    ("chapter", ""): "chap echap chapter bookchapter booksection bookpart inbook incollection"
    " bookinbook electronicbooksection partofbook",
    ("entry-encyclopedia", ""): "encyc dict encyclopedia encyclopediaarticle dictionaryentry"
    " inreference referenceentry",
    ("paper-conference", ""): "conf cpaper conference inproceedings conferencepaper c"
    " conferenceproceedings proceedingspaper proceedingsarticle conferenceobject conferenceitem",
    ("speech", ""): "presentation slide talk lecture",
    ("speech", "Poster"): "poster",
    ("thesis", ""): "thes thesis dissertation thesisordissertation electronicthesisordissertation",
    ("thesis", "PhD thesis"): "phdthesis",
    ("thesis", "Doctoral thesis"): "doctoralthesis doctoraldissertation",
    ("thesis", "Master's thesis"): "mastersthesis masterthesis",
    ("thesis", "Bachelor's thesis"): "bachelorthesis bachelorsthesis",
    ("report", ""): "rprt report govdoc governmentdocument researchreport",
    ("report", "Technical report"): "techreport technicalreport",
    ("report", "Working paper"): "workingpaper",
    ("report", "Manual"): "manual",
    ("manuscript", ""): "unpublished unpb unpd unpublishedwork manscpt manuscript",
    ("patent", ""): "pat patent p",
    ("standard", ""): "stand standard",
    ("dataset", ""): "data dataset dbase aggr database onlinedatabase",
    ("software", ""): "comp software computerprogram computationalnotebook",
    ("webpage", ""): "elec web webpage online electronic www blog blogpost",
    ("motion_picture", ""): "video mpct advs film movie videorecording filmorbroadcast audiovisual"
    " audiovisualmaterial movingimage",
    ("song", ""): "sound audio audiorecording podcast",
    ("musical_score", ""): "music musicalscore",
    ("graphic", ""): "art artwork figure image stillimage",
    ("map", ""): "map",
}
_TYPES_BY_NAME = {name: kind for kind, names in _NAMES_BY_TYPE.items() for name in names.split()}


def match_work_type(*names: str) -> dict[str, str]:
    """Returns a CSL item with the type and genre of the first known name, or else "document"."""
    keys = (re.sub("[^a-z]", "", fold(name).rpartition("/")[2]) for name in names)
    kind, genre = next(
        (_TYPES_BY_NAME[key] for key in keys if key in _TYPES_BY_NAME), ("document", "")
    )
    return {"type": kind, "genre": genre} if genre else {"type": kind}
