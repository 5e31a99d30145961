"""What column names and row labels usually mean."""

import re
import unicodedata
from functools import lru_cache

_UNSEEN = re.compile(r"[\ufeff\u200b\x00]|\x1b\[[\d;]*m")  # the last is a terminal's colour code


def tidy(text: str) -> str:
    """Text without the differences that cannot be seen."""
    return " ".join(_UNSEEN.sub("", unicodedata.normalize("NFC", text)).split())


def words(name: str) -> str:
    """'RunNumber', 'run_number' and '[run number]' all give 'run number'."""
    return _remembered_words(name) if len(name) < 100 else _words(name)


def _words(name: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)", " ", name)
    plain = "".join(x for x in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(x))
    return " ".join(re.findall(r"[^\W_]+", plain.casefold()))


# Each header is held against dozens of patterns, in every reading that is tried.
_remembered_words = lru_cache(maxsize=8192)(_words)


def without_unit(name: str) -> tuple[str, str]:
    match = re.fullmatch(r"(.+?)\s*[(\[]\s*([^()\[\]]{1,14}?)\s*[)\]]", name)
    return (match[1], match[2]) if match and UNIT.fullmatch(match[2]) else (name, "")


def is_(pattern: re.Pattern[str], name: str) -> bool:
    return bool(pattern.fullmatch(words(without_unit(name)[0] if name.endswith((")", "]")) else name)))


def hints_at_scenarios(name: str, labels: list[str]) -> bool:
    """Whether a column of words is named like a setting, or holds words such as “baseline”."""
    hints = [words(x) for x in (name, *labels[:20])]
    return is_(SCENARIO, name) or bool(SETTING_WORD.search(hints[0])) or any(map(SCENARIO_WORD.search, hints))


_NUMBERED = r"( ?(no|nr|num|number|id|index|idx|n|i))?"
_REPLICATE = r"rep|repl|replication|replicate|replica|replicacion|replicacao|repetition|repeat|repeticion"
_REPLICATE += r"|repeticao|ripetizione|replikation|wiederholung|replicatie|replicazione|repetitie"
_REPLICATE += r"|realization|realisation|повтор|повторение|репликация|重复"
_RUN = (
    r"run|lauf|durchlauf|corrida|simulation|sim|simulation run|sim run|model run|this run|rng run|ejecucion"
)
_RUN += r"|execucao|esecuzione|rodada|simulacion|simulacao|simulazione|прогон|запуск|симуляция|运行"
_ITERATION = r"iteration|iter|trial|iteracion|iteracao|iterazione|essai|versuch|ensayo|intento|итерация"
_SEED = r"(random |rng |rand |initial |base )?(seed|semilla|semente|seme|graine|种子)"
# Best evidence first: in Mesa and OMNeT++ a run number counts across scenarios and the iteration does not.
REPLICATION = tuple(
    re.compile(rf"((no|nr|num|n|i) )?({names}){_NUMBERED}") for names in (_REPLICATE, _ITERATION, _RUN, _SEED)
)
MAY_BE_STEP = re.compile(rf"({_ITERATION}){_NUMBERED}")
ROW_NUMBER = re.compile(r"|id|index|idx|no|nr|row|unnamed \d+")
HOW_MANY_RUNS = re.compile(r"(n|nr|no|num) .+|.+ n|iter|iteration|repeat")
RUN_WORD = re.compile(rf"\b({_REPLICATE}|{_RUN}|{_ITERATION}|{_SEED}|experiment|exp)s?\b")
RUN_LABEL = re.compile(rf"({_REPLICATE}|{_RUN}|{_ITERATION}|{_SEED}){_NUMBERED} ?\d+")
RUN_COUNT = re.compile(
    rf"((n|nr|no|num|number|numero|total)( of| de)? ?({_REPLICATE}|{_RUN}|{_ITERATION}|{_SEED})(s|es|en)?"
    rf"|({_REPLICATE}|{_RUN}|{_ITERATION}|{_SEED})(s|es|en| count))"
)
COUNT = re.compile(r"(.+ )?(n|count|samples?|sample size|obs|observations)")
SETTING_WORD = re.compile(
    r"\b(algorit\w+|algo|method|metodo|model|modelo|mode|protocol\w*|strateg\w+|estrategia|polic\w+|politica|rule"
    r"|schedul\w+|discipline|topolog\w+|scenario|config\w*|setting|condition|treatment|layout|system)\b"
)
PART_WORD = re.compile(
    r"\b(resource|station|estacion|machine|maquina|queue|node|nodo|server|servidor|buffer|centre|center|centro"
    r"|class|classe|department|stage|component|product)\b"
)
ENTITY_WORD = re.compile(
    r"\b(customer|cust|client|cliente|kunde|entity|patient|paciente|passenger|caller|vehicle|job|order|agent"
    r"|person|packet|request|task|part|item|truck|car)\b"
)
BASELINE_WORD = re.compile(r"\b(base|baseline|current|proposed|before|after|existing)\b")
SCENARIO = re.compile(
    r"(scenario|szenario|escenario|cenario|alternative|design|config|configuration|policy|option|case|variant"
    rf"|treatment|experiment|exp|strategy|plan|design point)( ?name| label)?{_NUMBERED}"
)
SCENARIO_WORD = re.compile(
    r"\b(scenario|alternative|alt|design|config|policy|option|case|variant|plan|system|current|new|old|base"
    r"|baseline|proposed|before|after|existing|layout)\b"
)
TIME = re.compile(
    r"(sim |simulation |model |event |current |env )?(time|t|clock|now|timestamp|time stamp|datetime"
    r"|date time|date|step|steps|tick|ticks|timestep|time step|simtime|period|second|minute|hour|day|week"
    r"|month|year|zeit|temps|tiempo|tempo|time point)"
    r"( (s|sec|seconds|min|mins|minutes|h|hr|hours|days))?"
)
PERIOD = re.compile(
    r"t|time|step|timestep|tick|period|obs|observation|second|minute|hour|day|week|month|quarter|year|generation"
    r"|epoch|dia|semana|mes|ano|hora|periodo|paso|observacion|observacao|tag|woche|monat|jahr|stunde|schritt"
    r"|jour|semaine|mois|annee|heure|periode|giorno|settimana|mese|anno"
)
ARRIVAL = re.compile(
    r"(arrival|arrive|arrived|start|entry|enter|created|creation)( time| date| at)?|t arrival"
)
CLOCK = re.compile(
    r"((service|serve) )?(arrival|arrived|start|begin|end|finish|exit|departure|depart|completion|leave)"
    r"( time| date| at)?"
)
IDENTIFIER = re.compile(
    r"(.+ )?(id|idx|uuid)|id number|index|unnamed \d+|row|no|nr|(customer|entity|patient|job|part|order|item"
    rf"|obs|observation|agent|row|event){_NUMBERED}"
)
ENTITY = re.compile(rf"(customer|cust|client|entity|patient|passenger|caller|vehicle){_NUMBERED}")
MEASURE_NAME = re.compile(
    r"(measure|metric|kpi|variable|statistic|stat|response|output|indicator|quantity|key|series)( name)?"
)
SPLITS_SERIES = re.compile(r"(resource|station|machine|queue|node|server|buffer|object|location)( name)?")
VALUE = re.compile(r"value|val|result|y|obs|observation")
NAMED_STATE = re.compile(r"(.+ )?(state|status)")
STATE_WORD = re.compile(
    r"\b((queue|q|buffer) ?(length|len|size|content|contents)|qlen"
    r"|in (queue|system|buffer|use|progress|service)|level|wip|busy|stock|inventory|occupancy|occupied"
    r"|backlog|on hand|(n|num|number) (system|queue|waiting))\b"
)
COUNTED_LEVEL_WORD = re.compile(
    r"\b(queue|buffer|system|cola|fila|warteschlange)\b"
)  # if its values are whole
DURATION_WORD = re.compile(
    r"^(?!(n|num|number|customers|patients|jobs|people) (of \w+ )?waiting$).*"
    r"(time|wait|delay|duration|latency|sojourn|tiempo|tempo|espera|dauer|zeit|attente"
    r"|\b(los|stay|tardiness|lateness|(second|minute|hour|day|week)s|mins|secs|hrs)\b)"
)
LENGTH_OF_TIME = re.compile(
    r"\btimes?\b|time$|duration|latency|sojourn|tiempo|tempo|dauer|zeit"
    r"|\b(los|stay|s|h|secs?|mins?|hrs?|(second|minute|hour|day|week)s)($| (in|on|at|to)\b)"
)
WAIT_OR_ITS_QUEUE = re.compile(
    r"waiting|wait ?list|delayed|\b((in|en|em) (wait|espera|attente)|length|len|size|stock|inventory|level)\b"
)
WAIT_WORD = re.compile(r"wait|delay|queu|block|espera|attente|warte|\bto (service )?(start|begin)")
SERVICE_WORD = re.compile(
    r"\b(servi[cz]\w*|serve|activity|treatment|consult\w*|process\w*|handl\w+|talk|bedien\w*|atendimento"
    r"|(start|begin)( time)? to)\b"
)
STAY_WORD = re.compile(
    r"\b(system|sistema|systeme|sojourn|stay|los|total|flow|cycle|lead|response|verweil\w*|durchlauf\w*"
    r"|to (end|finish|exit|leave|depart\w*|completion))\b"
)
MOMENT_WORD = re.compile(
    r"time|arriv|depart|start|begin|end|finish|exit|complet|llegada|salida|chegada|saida"
)
AT_AN_EVENT = re.compile(r"arrival|\b(at|on) (entry|departure|exit)\b")
CUMULATIVE_WORD = re.compile(
    r"\b(cum|cumul|cumsum|cumulative|cumulated|accumulated|a[ck]umulad[oa]s?|kumul\w+|cumule\w*|so far"
    r"|to date|running (total|sum|count|mean|avg|average))\b"
)
TOTAL_WORD = re.compile(r"\b(total|totals|totale|gesamt)\b")
EVENT = re.compile(r"(event|evento|ereignis|evenement|activity|action|milestone)( ?(name|type|kind))?")
LOGGED_ENTITY = re.compile(
    rf"{ENTITY_WORD.pattern}( name)?{_NUMBERED}|id {ENTITY_WORD.pattern}|(case|p|c) ?id|id|id number|name"
)
SERVED = re.compile(
    r"(is |was )?(served|seen|finished|complete|completed|done|answered|admitted|accepted|atendido)"
)
LOST = re.compile(
    r"(is |was |has )?(reneg\w+|bau?lk\w*|abandon\w*|reject\w*|lost|blocked|dropped|turned away|gave up|lwbs"
    r"|left( unseen| without being seen)|(un|not )(served|seen|finished)|incomplete)"
)
MEASURE_WORD = re.compile(
    r"\b(avg|average|mean|max|maximum|min|minimum|total|count|number|num|share|rate|wait|waiting|delay|time|cost"
    r"|profit|revenue|throughput|util\w*|queue|length|wip|served|lost|level|size|arrivals|output|sd|std|los"
    r"|tardiness|makespan|lead|cycle|idle|busy|loss|sales|stock|inventory|service|occupancy|yield|latency)s?\b"
)
MEAN_WORD = re.compile(
    r"\b(mean|avg|average|medi[ao]|promedio|moyenne|moy|mittel(wert)?|среднее|均值|平均值?)\b"
)
SD_WORD = re.compile(
    r"\b(sd|(std|st|standard) ?(dev|deviation)|std(?! ?err)|desv\w*( estandar| tipica| padrao)?"
    r"|deviazione( standard)?|dev std|ecart type|standardabweichung|ско|标准差)\b"
)
SPREAD_WORD = re.compile(
    rf"{SD_WORD.pattern}|\b(sem|std ?err\w*|ci|half ?width|confidence|variance|varianza)\b"
)
COST = re.compile(r"\b(cost|price|budget|profit)s?\b")
_CENTRE = r"(sample |grand |overall )?(avg|average|mean|media|moyenne|mittelwert|promedio)"
_SPREAD = (
    r"(sample )?(sd|std|stdev|stddev|(std|st|standard) ?(dev|deviation|err|error)|stdev s|se|sem|var|variance"
    r"|standardabweichung|ecart type)|(\d+ )?((ci )?half ?width|hw|ci|c i|conf(?!ig)\w*( interval| int)?)"
    r"( \w+){0,2}"
)
CENTRE, SPREAD = re.compile(_CENTRE), re.compile(_SPREAD)
_LIMIT = r"(\d+ )?(ci )?(lower|upper)( \d+)?( (limit|bound|ci|cl))?( \d+)?|lcl|ucl"
SUMMARY = re.compile(
    rf"{_CENTRE}|{_SPREAD}|{_LIMIT}|(grand |sub ?)?totals?|sum|summe|gesamt|min|minimum|max|maximum|median"
    r"|count|summary|overall|all"
)
DERIVED = re.compile(
    rf"{SUMMARY.pattern}|cum ?(avg|average|mean)|(cumulative|running|moving) (avg|average|mean)"
    r"|(diff|difference|delta)( .*)?"
)
UNIT = re.compile(
    r"(?i)[mµun]?s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?|weeks?|%|percent|[$€£¥]|usd|eur|gbp"
    r"|k?[gm]|t|l|kwh?|units?|parts?|items?|jobs?|pcs|count|customers?|patients?|people|-|#"
    r"|\w{1,9} ?/ ?\w{1,7}"
)
MISSING = frozenset(["", "na", "n/a", "nan", "-nan", "null", "none", "nil", "-", "--", "–", "—", ".", "<na>"])
