"""Why a pivot or a basis cannot be used."""

from exactopt.document.inline import Inline, Name, counted, listing, math, say
from exactopt.methods.simplex.moves import IllegalPivot, possible_entering, possible_leaving, ratios
from exactopt.methods.simplex.primal import UnusablePivot
from exactopt.methods.simplex.start import IllegalBasis
from exactopt.notes.formulas import names, number, over
from exactopt.notes.simplex.notation import notation
from exactopt.notes.simplex.pivots import SIGN_WORDS, objective_row
from exactopt.notes.voice import Voice, explains


@explains(IllegalPivot)
def illegal_pivot(illegal: IllegalPivot, voice: Voice) -> Inline:
    tableau, (row, column) = illegal.tableau, illegal.pivot
    notes = notation(tableau.form, voice.style)
    entering, leaving, entry = (
        notes.name(tableau, column),
        notes.basic(tableau, row),
        tableau.rows[row][column],
    )
    if illegal.fault == "basic":
        return say("{} cannot enter: it is in the basis already", entering)
    if illegal.fault == "worsens":
        others = listing((notes.name(tableau, j) for j in possible_entering(tableau)), "or")
        return say(
            "{} cannot enter: its entry {} in {} would make the objective worse. Only a {} entry improves it{}",
            entering,
            number(notes.entry(tableau, column)),
            objective_row(tableau, notes),
            SIGN_WORDS[notes.good_sign(tableau)],
            say(", as for {}", others) if others else ", and there is none",
        )
    limits, best = ratios(tableau, column), possible_leaving(tableau, column)
    if best:
        instead = say(
            "The smallest ratio is {}, for {}",
            limits[best[0]],
            listing(notes.basic(tableau, i) for i in best),
        )
    else:
        instead = say("No row limits {}, so the problem is unbounded", entering)
    if illegal.fault == "not-smallest":
        ratio = math("{} = {}", over(tableau.rhs[row], entry), limits[row])
        below = tableau.rhs[best[0]] - tableau.rows[best[0]][column] * limits[row]
        fault = say(
            "its ratio {} is not the smallest, and {} would fall to {}",
            ratio,
            notes.basic(tableau, best[0]),
            below,
        )
    else:
        fault = say("its entry is {}, and the ratio test takes only positive entries", entry)
    return say("{} cannot leave when {} enters: {}. {}", leaving, entering, fault, instead)


@explains(UnusablePivot)
def unusable_pivot(unusable: UnusablePivot, voice: Voice) -> Inline:
    tableau, shown = unusable.tableau, notation(unusable.tableau.form, voice.style).names
    name = Name(shown.get(unusable.name, unusable.name))
    if unusable.fault == "unknown":
        return say(
            "the tableau has no column {}. Its columns are {}",
            name,
            names(map(shown.__getitem__, tableau.names)),
        )
    if unusable.fault == "not-basic":
        basis = names(map(shown.__getitem__, tableau.basic_names))
        return say("{} cannot leave: it is not in the basis, which is {}", name, basis)
    if unusable.fault == "no-row":
        return say("a dual pivot starts from its leaving variable. Name one for {}, as in x1:s2", name)
    return say("{} cannot enter: the method has ended before this pivot", name)


@explains(IllegalBasis)
def illegal_basis(illegal: IllegalBasis, voice: Voice) -> Inline:
    tableau, shown = illegal.tableau, notation(illegal.tableau.form, voice.style).names
    name = Name(shown.get(illegal.name, illegal.name))
    if illegal.fault == "unknown":
        columns = names(map(shown.__getitem__, tableau.form.names))
        return say("the standard form has no variable {}. Its variables are {}", name, columns)
    if illegal.fault == "count":
        return say(
            "a basis needs one variable for each independent equation, and there are {}",
            counted(len(tableau.rows), "equation"),
        )
    if illegal.fault == "dependent":
        return say("this is not a basis: the column of {} is a combination of the ones before it", name)
    return say("this basis is not feasible: it gives ${} = {}$", name, tableau.values()[illegal.name])
