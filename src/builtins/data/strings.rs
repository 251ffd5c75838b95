//! Strings and characters. Both are made of bytes.

use dashu::integer::{IBig, UBig};
use dashu::rational::RBig;

use super::items::{Items, Text};
use super::positions::matches_at;
use crate::algebra::budget::Cost;
use crate::runtime::{Error, FromValue, List, Result, Storage, Style, Value, builtins};

struct Character(u8);

impl FromValue<'_> for Character {
    fn expected() -> String {
        "a character".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        if let Value::Char(byte) = value { Some(Character(*byte)) } else { None }
    }
}

struct Characters(Vec<u8>);

impl FromValue<'_> for Characters {
    fn expected() -> String {
        "a character or a string".into()
    }

    fn from_value(value: &Value) -> Option<Self> {
        let single = Character::from_value(value).map(|character| vec![character.0]);
        single.or_else(|| Text::from_value(value).map(|text| without_repeats(text.0))).map(Characters)
    }
}

builtins!(
    const TITLE: &str = "Strings";

    /// The code of a character, from 0 to 255.
    ///
    /// gap> IntChar('A');
    /// 65
    #[also("INT_CHAR")]
    fn IntChar(_: &mut Vm, character: Character) -> Result<i64> {
        Ok(character.0.into())
    }

    /// The character with the code `n`, from 0 to 255.
    ///
    /// gap> CharInt(97);
    /// 'a'
    #[also("CHAR_INT")]
    fn CharInt(_: &mut Vm, n: i64) -> Result<Value> {
        n.try_into().map(Value::Char).map_err(|_| Error::argument("n", "an integer from 0 to 255", &n.into()))
    }

    /// Whether `character` is one of 0 to 9.
    ///
    /// gap> Filtered("a1B2", IsDigitChar);
    /// "12"
    fn IsDigitChar(_: &mut Vm, character: Character) -> Result<bool> {
        Ok(character.0.is_ascii_digit())
    }

    /// Whether `character` is one of a to z.
    ///
    /// gap> Filtered("a1B2", IsLowerAlphaChar);
    /// "a"
    fn IsLowerAlphaChar(_: &mut Vm, character: Character) -> Result<bool> {
        Ok(character.0.is_ascii_lowercase())
    }

    /// Whether `character` is one of A to Z.
    ///
    /// gap> Filtered("a1B2", IsUpperAlphaChar);
    /// "B"
    fn IsUpperAlphaChar(_: &mut Vm, character: Character) -> Result<bool> {
        Ok(character.0.is_ascii_uppercase())
    }

    /// `character`, with A to Z changed to a to z.
    ///
    /// gap> LowercaseChar('B');
    /// 'b'
    fn LowercaseChar(_: &mut Vm, character: Character) -> Result<Value> {
        Ok(Value::Char(character.0.to_ascii_lowercase()))
    }

    /// `character`, with a to z changed to A to Z.
    ///
    /// gap> UppercaseChar('b');
    /// 'B'
    fn UppercaseChar(_: &mut Vm, character: Character) -> Result<Value> {
        Ok(Value::Char(character.0.to_ascii_uppercase()))
    }

    /// `string`, with A to Z changed to a to z.
    ///
    /// gap> LowercaseString("aB1");
    /// "ab1"
    fn LowercaseString(_: &mut Vm, string: Text) -> Result<List> {
        Ok(List::text(string.0.to_ascii_lowercase()))
    }

    /// `string`, with a to z changed to A to Z.
    ///
    /// gap> UppercaseString("aB1");
    /// "AB1"
    fn UppercaseString(_: &mut Vm, string: Text) -> Result<List> {
        Ok(List::text(string.0.to_ascii_uppercase()))
    }

    /// The pieces of `string` between the characters of `separators` and of `spaces`. Only separators make empty
    /// pieces, and none comes at the end.
    ///
    /// gap> [SplitString("a,,b,", ","), SplitString(" a  b ", "", " ")];
    /// [ [ "a", "", "b" ], [ "a", "b" ] ]
    fn SplitString(
        vm: &mut Vm,
        string: Text,
        separators: Characters,
        spaces: Option<Characters>,
    ) -> Result<Vec<List>> {
        let spaces = spaces.map(|spaces| spaces.0).unwrap_or_default();
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (position, byte) in string.0.iter().enumerate() {
            let is_space = spaces.contains(byte);
            if is_space || separators.0.contains(byte) {
                vm.check_budget()?;
                pieces
                    .extend((!is_space || start < position).then(|| List::text(&string.0[start..position])));
                start = position + 1;
            }
        }
        pieces.extend((start < string.0.len()).then(|| List::text(&string.0[start..])));
        Ok(pieces)
    }

    /// The entries of `list`, each as by `String`, with `separator` or a comma between them.
    ///
    /// gap> JoinStringsWithSeparator(["x", 2], "^");
    /// "x^2"
    fn JoinStringsWithSeparator(vm: &mut Vm, list: Items, separator: Option<Text>) -> Result<List> {
        let (separator, mut joined) = (separator.map_or(vec![b','], |text| text.0), Vec::new());
        for (position, entry) in list.list(vm)?.iter().enumerate() {
            vm.check_budget()?;
            joined.extend_from_slice(if position == 0 { &[] } else { &separator });
            joined.extend(
                Text::from_value(&entry)
                    .map_or_else(|| entry.printed(Style::String, &vm.budget), |text| Ok(text.0))?,
            );
        }
        Ok(List::text(joined))
    }

    /// `string` with `new` for each occurrence of `old`, from the left. If `which` is "one", only for the first.
    ///
    /// gap> ReplacedString("a*b*a", "a", "x^2");
    /// "x^2*b*x^2"
    fn ReplacedString(
        vm: &mut Vm,
        string: &List,
        old: &List,
        new: &List,
        which: Option<String>,
    ) -> Result<List> {
        let most = match which.as_deref() {
            None | Some("all") => usize::MAX,
            Some("one") => 1,
            Some(other) => return Err(Error::argument("which", "\"all\" or \"one\"", &other.into())),
        };
        if old.is_empty() {
            return Err(Error::new("<old> must not be empty"));
        }
        let result = if string.is_text() { List::text("") } else { List::default() };
        let (mut position, mut replaced) = (0, 0);
        while position < string.len() {
            if replaced < most && matches_at(vm, string, old, position)? {
                result.append(new, &vm.budget)?;
                (position, replaced) = (position + old.len(), replaced + 1);
            } else {
                result.push(string.entry(position)?, &vm.budget)?;
                position += 1;
            }
        }
        Ok(result)
    }

    /// `string` without blanks, tabs and line ends at its ends, and with one blank for each run of them inside.
    ///
    /// gap> NormalizedWhitespace(" a \n b ");
    /// "a b"
    fn NormalizedWhitespace(_: &mut Vm, string: Text) -> Result<List> {
        Ok(List::text(normalized(&string.0)))
    }

    /// Changes `string` to `NormalizedWhitespace(string)`.
    ///
    /// gap> s := " a  b";; NormalizeWhitespace(s); s;
    /// "a b"
    fn NormalizeWhitespace(_: &mut Vm, string: &List) -> Result<()> {
        rewrite(string, |bytes| normalized(&bytes))
    }

    /// Takes all of `characters` out of `string`.
    ///
    /// gap> s := "a * b";; RemoveCharacters(s, " *"); s;
    /// "ab"
    fn RemoveCharacters(_: &mut Vm, string: &List, characters: Characters) -> Result<()> {
        rewrite(string, |bytes| bytes.into_iter().filter(|byte| !characters.0.contains(byte)).collect())
    }

    /// Stores a list of characters as a string.
    ///
    /// gap> s := [];; ConvertToStringRep(s); s;
    /// ""
    fn ConvertToStringRep(_: &mut Vm, string: &List) -> Result<()> {
        if !string.is_mutable() && string.bytes().is_some() { Ok(()) } else { rewrite(string, |bytes| bytes) }
    }

    /// The integer that `string` spells in decimal digits, perhaps after a minus; or `fail`.
    ///
    /// gap> [Int("-12"), Int("1/2")];
    /// [ -12, fail ]
    fn Int(vm: &mut Vm, string: Text) -> Result<Option<IBig>> {
        let cost = Cost::Quasilinear(4 * string.0.len());
        Ok(vm.budget.arithmetic(cost, &string.0, &10, |text, &radix| signed(text, radix))?)
    }

    /// The rational that `string` spells as an integer, a fraction or a decimal; or `fail`.
    ///
    /// gap> [Rat("-6/4"), Rat("1.25"), Rat("x")];
    /// [ -3/2, 5/4, fail ]
    fn Rat(vm: &mut Vm, string: Text) -> Result<Option<RBig>> {
        Ok(vm
            .budget
            .arithmetic(Cost::Quadratic(4 * string.0.len()), &string.0, &(), |text, ()| rational(text))?)
    }

    /// The integer that `string` spells in hexadecimal digits.
    ///
    /// gap> IntHexString("-fF");
    /// -255
    fn IntHexString(_: &mut Vm, string: Text) -> Result<IBig> {
        signed(&string.0, 16)
            .ok_or_else(|| Error::argument("string", "hexadecimal", &List::text(string.0).into()))
    }

    /// `n` in hexadecimal digits.
    ///
    /// gap> HexStringInt(-255);
    /// "-FF"
    fn HexStringInt(_: &mut Vm, n: IBig) -> Result<String> {
        Ok(format!("{n:X}"))
    }
);

fn rewrite(string: &List, change: impl FnOnce(Vec<u8>) -> Vec<u8>) -> Result<()> {
    let Text(bytes) = Value::from(string.clone()).to("string")?;
    string.replace(Storage::Text(change(bytes).into()))
}

fn without_repeats(mut bytes: Vec<u8>) -> Vec<u8> {
    let mut is_seen = [false; 256];
    bytes.retain(|&byte| !std::mem::replace(&mut is_seen[usize::from(byte)], true));
    bytes
}

fn normalized(bytes: &[u8]) -> Vec<u8> {
    let words = bytes.split(|byte| b" \t\r\n".contains(byte)).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(&b' ')
}

/// No digits at all spell 0.
fn unsigned(digits: &[u8], radix: u32) -> Option<UBig> {
    if !digits.iter().all(|&digit| char::from(digit).is_digit(radix)) {
        return None;
    }
    Some(UBig::from_str_radix(str::from_utf8(digits).ok()?, radix).unwrap_or_default())
}

fn signed(text: &[u8], radix: u32) -> Option<IBig> {
    match text.strip_prefix(b"-") {
        Some(digits) => unsigned(digits, radix).map(|size| -size),
        None => unsigned(text, radix).map(IBig::from),
    }
}

fn rational(text: &[u8]) -> Option<RBig> {
    let Some(mark) = text.iter().position(|byte| b"./".contains(byte)) else {
        return signed(text, 10).map(RBig::from);
    };
    let (before, after) = (&text[..mark], &text[mark + 1..]);
    if text[mark] == b'/' {
        let (numerator, denominator) = (signed(before, 10)?, signed(after, 10)?);
        return (!denominator.is_zero()).then(|| RBig::from_parts_signed(numerator, denominator));
    }
    unsigned(after, 10)?;
    Some(RBig::from_parts(signed(&[before, after].concat(), 10)?, UBig::from(10u8).pow(after.len())))
}
