//! Words in the notation of books, with a change of case for inverses.

use super::OneLetter;
use crate::algebra::free::{RelatorError, other_case, parse_relators};
use crate::algebra::{Budget, Word};
use crate::groups::{Family, Group, WordElement};
use crate::runtime::{Error, Result, Vm, builtins};

/// How many characters on each side of a fault its message shows.
const CONTEXT: usize = 20;

fn parse(family: &Family, generators: &[Word], text: &str, vm: &Vm) -> Result<Vec<WordElement>> {
    let names: Vec<String> = generators.iter().map(|word| family.display(word).to_string()).collect();
    let relators = parse_relators(&names, text, &vm.budget).map_err(|error| match error {
        RelatorError::Stopped(stop) => stop.into(),
        RelatorError::Syntax { position, .. } => {
            let near: String =
                text.chars().take(position + CONTEXT).skip(position.saturating_sub(CONTEXT)).collect();
            let shown = names[..names.len().min(CONTEXT)].join(", ");
            Error::new(format!("{error} of the text, in {near:?}"))
                .hint(format!("write as in \"x2 = (xY)^3 = [x, y] = 1, ...\"; the generators are {shown}"))
        }
    })?;
    relators.iter().map(|word| Ok(family.element(word.substitute(generators, &vm.budget)?))).collect()
}

/// Rewrites the printed form, which has found the repeated subwords already.
fn compact_form(element: &WordElement, budget: &Budget) -> Result<String> {
    let names = element.family().names();
    let numbered = Family::numbered("", names.len());
    let mut text = String::new();
    for factor in budget.written(numbered.display(element.word()))?.split('*') {
        budget.check()?;
        let (opening, rest) = factor.split_at(factor.find(|symbol| symbol != '(').unwrap_or(0));
        let (number, powers) = rest.split_at(rest.find(['^', ')']).unwrap_or(rest.len()));
        let (own_power, closing) = powers.split_at(powers.find(')').unwrap_or(powers.len()));
        let name = number.parse::<usize>().map_or("", |number| &names[number - 1]);
        let name = if own_power.starts_with("^-") { other_case(name) } else { name.to_owned() };
        let exponent = Some(own_power.trim_start_matches(['^', '-'])).filter(|&digits| digits != "1");
        text.extend([opening, &name, exponent.unwrap_or(""), &closing.replace('^', "")]);
    }
    Ok(text)
}

builtins!(
    const TITLE: &str = "Words";

    /// The relators of the relations in `text`, which are separated by commas and may be chains of equations. They
    /// are written in the names of `gens`, with a change of case for an inverse, exponents with or without `^`,
    /// `x^y` for a conjugate, `[x, y]` for a commutator and `1` for the identity.
    ///
    /// gap> F := FreeGroup("a", "b");; ParseRelators([F.1, F.2], "a2 = b^3 = 1, (aB)5");
    /// [ a^2, b^3, (a*b^-1)^5 ]
    fn ParseRelators(vm: &mut Vm, gens: Vec<OneLetter>, text: String) -> Result<Vec<WordElement>> {
        let gens: Vec<WordElement> = gens.into_iter().map(|given| given.element).collect();
        let family = Family::of_first(&gens);
        parse(&family, &family.words_of(&gens)?, &text, vm)
    }

    /// The same for the generators of the group `F`.
    ///
    /// gap> ParseRelators(FreeGroup("a", "b"), "[a, b], a^b = a2");
    /// [ a^-1*b^-1*a*b, b^-1*a*b*a^-2 ]
    fn ParseRelators(vm: &mut Vm, F: &Group, text: String) -> Result<Vec<WordElement>> {
        let (family, generators) = (F.word_family()?, F.generator_words(&vm.budget)?);
        if generators.iter().any(|word| word.len() != 1) {
            return Err(Error::new("the generators of <F> must be letters, with a name each"));
        }
        parse(family, generators, &text, vm)
    }

    /// The word `w` in the compact notation that `ParseRelators` reads.
    ///
    /// gap> F := FreeGroup("a", "b");; StringFactorizationWord((F.1^2 / F.2)^3 / F.2^2 * F.1);
    /// "(a2B)3B2a"
    fn StringFactorizationWord(vm: &mut Vm, w: &WordElement) -> Result<String> {
        if w.word().is_empty() { Ok("<identity>".into()) } else { compact_form(w, &vm.budget) }
    }
);
