//! Fused instructions against plain ones, and handlers against the general operators.

use std::fmt::Write;

use crate::algebra::{Budget, Rng};
use crate::runtime::library::Library;
use crate::runtime::{Output, Style, Vm};
use crate::syntax::Source;

const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];

struct Author(Rng);

impl Author {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.below(choices.len())]
    }

    /// Leaves are written as `«x»`, for the reader to leave as they are or to hide from the linker.
    fn number(&mut self, depth: usize) -> String {
        match self.0.below(if depth == 0 { 2 } else { 8 }) {
            0 => format!("«{}»", self.pick(&VARIABLES)),
            1 => format!(
                "«{}»",
                self.pick(&["0", "1", "2", "3", "8", "2147483647", "4294967296", "9223372036854775807"])
            ),
            2 => format!("({} mod «{}»)", self.number(depth - 1), self.pick(&["1", "4", "7", "1000003"])),
            3 => format!("({} * «4» / «{}»)", self.number(depth - 1), self.pick(&["1", "2", "4"])),
            4 => format!("«l»[{} mod «3» + «1»]", self.number(depth - 1)),
            5 => format!("(-{} + «r».x + «f»({}))", self.number(depth - 1), self.number(depth - 1)),
            _ => format!(
                "({} {} {})",
                self.number(depth - 1),
                self.pick(&["+", "-", "*"]),
                self.number(depth - 1)
            ),
        }
    }

    fn condition(&mut self) -> String {
        let relation = self.pick(&["=", "<>", "<", "<=", ">", ">="]);
        match self.0.below(4) {
            0 => format!("{} mod «{}» {relation} «1»", self.number(1), self.pick(&["2", "3"])),
            1 => format!("not ({} {} {})", self.condition(), self.pick(&["and", "or"]), self.condition()),
            _ => format!("{} {relation} {}", self.number(1), self.number(1)),
        }
    }

    fn block(&mut self, depth: usize) -> String {
        let mut text = String::new();
        for _ in 0..3 {
            let (variable, number) = (self.pick(&VARIABLES), self.number(2));
            let _ = match self.0.below(if depth == 0 { 4 } else { 8 }) {
                0 => write!(text, "{variable} := {number} mod 10^20;"),
                1 => write!(text, "{variable} := {};", self.number(0)),
                2 => write!(text, "l[«{}»] := {};", 1 + self.0.below(3), self.number(0)),
                3 => write!(text, "r.x := {number} mod «1000»; r.y := {};", self.condition()),
                4 => write!(
                    text,
                    "if {} then {} else {} fi;",
                    self.condition(),
                    self.block(0),
                    self.block(depth - 1)
                ),
                5 => write!(text, "for {variable} in [«a», «2», «b»] do {} od;", self.block(depth - 1)),
                6 => write!(text, "n := «0»; while «n» < «3» do n := «n» + «1»; {} od;", self.block(0)),
                _ => write!(text, "n := «0»; repeat n := «n» + «1»; {} until «n» = «2»;", self.block(0)),
            };
        }
        text
    }
}

fn result(library: &'static Library, program: &str) -> Vec<u8> {
    let mut vm = Vm::new(library, Budget::unlimited(), Output::new(std::io::sink()));
    let value = vm.run(Source::new("program", program.into())).unwrap().unwrap();
    value.spelled(Style::Print, &vm.budget).unwrap()
}

/// The reference hides each operand in a call, so that nothing is fused.
#[test]
fn globals_locals_and_captured_variables_give_what_plain_operations_give() {
    let library = Box::leak(Box::new(Library::new([].into_iter(), &[], [].into_iter(), |_| None)));
    let mut author = Author(Rng::new(1));
    for _ in 0..150 {
        let start = "a := 5; b := -12; c := 2^62; d := 0; n := 0; l := [1, -2, 3]; r := rec(x := 9); f := x -> 2 * x - 1;";
        let (body, end) = (format!("{start} {}", author.block(2)), "[a, b, c, d, l, r]");
        let plain = body.replace(['«', '»'], "");
        let hidden = body.replace('«', "same(").replace('»', ")");
        let expected = result(library, &format!("same := x -> x; {hidden} {end};"));
        let as_locals = |more| {
            format!("run := function() local a, b, c, d, n, l, r, f, g; {more} return {end}; end; run();")
        };
        for program in [
            format!("{plain} {end};"),
            as_locals(plain.clone()),
            as_locals(format!("g := function() {plain} end; g();")),
            as_locals(format!("{plain} g := {{}} -> [a, b, l];")),
        ] {
            assert_eq!(result(library, &program), expected, "{program}");
        }
    }
}

#[test]
fn operators_on_machine_integers_agree_with_those_on_any_numbers() {
    let library = Box::leak(Box::new(Library::new([].into_iter(), &[], [].into_iter(), |_| None)));
    let numbers = [
        "0",
        "1",
        "2",
        "3",
        "64",
        "(-1)",
        "(-7)",
        "(-8)",
        "9223372036854775807",
        "(-9223372036854775807 - 1)",
    ];
    for (x, y) in numbers.iter().flat_map(|x| numbers.map(|y| (x, y))) {
        // An operator on a list is applied to its entries by `Vm::operate`, and lists compare by their entries.
        let arithmetic = ["+", "-", "*", "/", "mod"].into_iter().take(if y == "0" { 3 } else { 5 });
        let claims = arithmetic.map(|operator| format!("[{x} {operator} {y}] = [{x}] {operator} {y}"));
        let relations = ["=", "<>", "<", "<=", ">", ">="].map(|relation| {
            format!("({x} {relation} {y}) = ([{x}] {relation} [{y}]) and (not {x} {relation} {y}) <> ([{x}] {relation} [{y}])")
        });
        for claim in claims.chain(relations) {
            assert_eq!(result(library, &format!("{claim};")), b"true", "{claim}");
        }
    }
}
