//! Printing values, and turning them into strings.

use crate::algebra::Budget;
use crate::runtime::{Error, List, Record, Rest, Result, Storage, Style, Value, builtins};

/// The bytes that GAP reads as hints for line breaking, and the one that asks for a flush.
const LAYOUT_MARKS: [u8; 3] = [1, 2, FLUSH];
const FLUSH: u8 = 3;

/// The text of an argument of `Print`. It has no layout marks.
pub(super) fn print_form(value: &Value, budget: &Budget) -> Result<Vec<u8>> {
    let mut text = value.printed(Style::Print, budget)?;
    text.retain(|byte| !LAYOUT_MARKS.contains(byte));
    Ok(text)
}

pub(super) fn print_forms(values: &[Value], budget: &Budget) -> Result<Vec<u8>> {
    Ok(values.iter().map(|value| print_form(value, budget)).collect::<Result<Vec<_>>>()?.concat())
}

fn display_form(value: &Value, budget: &Budget) -> Result<Vec<u8>> {
    let mut text = match value {
        Value::List(list) if let Some(rows) = matrix_entries(list, budget)? => aligned(&rows),
        Value::Object(_) => value.spelled(Style::Display, budget)?,
        _ => print_form(value, budget)?,
    };
    text.push(b'\n');
    Ok(text)
}

/// The printed entries of a rectangular matrix of rationals.
fn matrix_entries(matrix: &List, budget: &Budget) -> Result<Option<Vec<Vec<String>>>> {
    let mut rows: Vec<Vec<String>> = Vec::new();
    for position in 0..matrix.len() {
        let Some(Value::List(row)) = matrix.get(position) else { return Ok(None) };
        let fits = rows.first().map_or(!row.is_empty(), |first| first.len() == row.len());
        budget.reserve::<String>(row.len())?;
        if !fits || !row.is_dense() || !row.iter().all(|entry| entry.is_rational()) {
            return Ok(None);
        }
        let text =
            |entry: Value| Ok(String::from_utf8_lossy(&entry.spelled(Style::Print, budget)?).into_owned());
        rows.push(row.iter().map(text).collect::<Result<_>>()?);
    }
    Ok(Some(rows).filter(|rows| !rows.is_empty()))
}

fn aligned(rows: &[Vec<String>]) -> Vec<u8> {
    let width = rows.iter().flatten().map(String::len).max().unwrap_or(0) + 1;
    let padded = |entry: &String| " ".repeat(width - entry.len()) + entry;
    let line = |row: &Vec<String>| format!("[ {} ]", row.iter().map(padded).collect::<Vec<_>>().join(", "));
    format!("[ {} ]", rows.iter().map(line).collect::<Vec<_>>().join(",\n  ")).into_bytes()
}

/// Fills the fields `{}`, `{2}` and `{name}`, each perhaps with `!s`, `!v` or `!d`.
pub(super) fn formatted(format: &str, data: &[Value], budget: &Budget) -> Result<Vec<u8>> {
    let malformed = |what: &str| {
        Error::new(format!("<format> has {what}")).hint("write `{{` and `}}` for braces themselves")
    };
    let (mut text, mut rest, mut next) = (Vec::new(), format, 0);
    while let Some(brace) = rest.find(['{', '}']) {
        text.extend_from_slice(&rest.as_bytes()[..brace]);
        rest = &rest[brace..];
        if rest.starts_with("{{") || rest.starts_with("}}") {
            text.push(rest.as_bytes()[0]);
            rest = &rest[2..];
            continue;
        }
        let (field, after) = rest
            .strip_prefix('{')
            .and_then(|open| open.split_once('}'))
            .ok_or_else(|| malformed("an unmatched brace"))?;
        let (name, conversion) = field.split_once('!').unwrap_or((field, ""));
        next += usize::from(name.is_empty());
        let value = match if name.is_empty() { Ok(next) } else { name.parse::<usize>() } {
            Ok(number) => data
                .get(number.wrapping_sub(1))
                .cloned()
                .ok_or_else(|| malformed(&format!("a field for the missing value {number}")))?,
            Err(_) => data.first().unwrap_or(&Value::Fail).to::<&Record>("data")?.component(name)?,
        };
        text.extend(match conversion {
            "" | "s" => value.printed(Style::String, budget)?,
            "v" => value.spelled(Style::View, budget)?,
            "d" => display_form(&value, budget)?,
            _ => return Err(malformed(&format!("the unknown conversion `!{conversion}`"))),
        });
        rest = after;
    }
    text.extend_from_slice(rest.as_bytes());
    Ok(text)
}

fn name_of(value: &Value) -> Option<String> {
    let Value::Object(object) = value else { return None };
    object.name().borrow().as_deref().map(String::from)
}

builtins!(
    const TITLE: &str = "Output";

    /// Writes the values in full, with nothing between them. A string is written without quotes.
    ///
    /// gap> Print("index ", 6, " in ", [1, "two"], "\n");
    /// index 6 in [ 1, "two" ]
    fn Print(vm: &mut Vm, values: Rest) -> Result<()> {
        for value in values.0 {
            vm.output.write(print_form(value, &vm.budget)?)?;
            if matches!(value, Value::List(list) if matches!(&*list.storage(), Storage::Text(text) if text.contains(&FLUSH)))
            {
                vm.output.flush()?;
            }
        }
        Ok(())
    }

    /// Writes `value` in full, so that it reads back. A string keeps its quotes.
    ///
    /// gap> PrintObj("a\tb"); Print("\n");
    /// "a\tb"
    fn PrintObj(vm: &mut Vm, value: &Value) -> Result<()> {
        vm.output.write(value.spelled(Style::Print, &vm.budget)?)
    }

    /// Writes the values in the short form that the prompt shows, without a line end.
    ///
    /// gap> View("a", 1/2); Print("\n");
    /// "a"1/2
    #[also("ViewObj")]
    fn View(vm: &mut Vm, values: Rest) -> Result<()> {
        values.0.iter().try_for_each(|value| vm.output.write(value.spelled(Style::View, &vm.budget)?))
    }

    /// Writes `value` in a form for reading, with a line end. The columns of a matrix are aligned.
    ///
    /// gap> Display([[1, -20], [300, 4]]);
    /// [ [    1,  -20 ],
    ///   [  300,    4 ] ]
    fn Display(vm: &mut Vm, value: &Value) -> Result<()> {
        vm.output.write(display_form(value, &vm.budget)?)
    }

    /// The printed form of `value` on one line. It is padded with spaces to `width`: on the left if `width` is
    /// positive, and on the right if it is negative.
    ///
    /// gap> [String([1, 2]), String(7, 3), String(7, -3)];
    /// [ "[ 1, 2 ]", "  7", "7  " ]
    #[also("PrintString")]
    fn String(vm: &mut Vm, value: &Value, width: Option<i64>) -> Result<List> {
        if let (&Value::Int(n), None) = (value, width) {
            return Ok(List::decimal(n));
        }
        let text = value.printed(Style::String, &vm.budget)?;
        let Some(width) = width else { return Ok(List::text(text)) };
        let missing = (width.unsigned_abs() as usize).saturating_sub(text.len());
        vm.budget.reserve::<u16>(missing)?;
        let spaces = vec![b' '; missing];
        Ok(List::text(if width > 0 { [spaces, text] } else { [text, spaces] }.concat()))
    }

    /// What `View` writes, as a string.
    ///
    /// gap> ViewString([1/2, 'a']);
    /// "[ 1/2, 'a' ]"
    #[also("StringView")]
    fn ViewString(vm: &mut Vm, value: &Value) -> Result<List> {
        Ok(List::text(value.spelled(Style::View, &vm.budget)?))
    }

    /// What `Display` writes, as a string.
    ///
    /// gap> DisplayString([[1, 2]]);
    /// "[ [  1,  2 ] ]\n"
    fn DisplayString(vm: &mut Vm, value: &Value) -> Result<List> {
        Ok(List::text(display_form(value, &vm.budget)?))
    }

    /// `format` with each `{}` replaced by the next value of `data`, `{2}` by the second, and `{name}` by a
    /// component of a record. A field that ends in `!v` is viewed, and one that ends in `!d` is displayed.
    ///
    /// gap> StringFormatted("{2} and {1!v}", "one", 2);
    /// "2 and \"one\""
    fn StringFormatted(vm: &mut Vm, format: String, data: Rest) -> Result<List> {
        Ok(List::text(formatted(&format, data.0, &vm.budget)?))
    }

    /// Prints what `StringFormatted` gives.
    ///
    /// gap> PrintFormatted("{} has index {}\n", "H", 3);
    /// H has index 3
    fn PrintFormatted(vm: &mut Vm, format: String, data: Rest) -> Result<()> {
        vm.output.write(formatted(&format, data.0, &vm.budget)?)
    }

    /// Makes a group or another object show as `name`.
    ///
    /// gap> it := Iterator([1]);; SetName(it, "once"); it;
    /// once
    fn SetName(_: &mut Vm, object: &Value, name: String) -> Result<()> {
        let Value::Object(object) = object else {
            return Err(Error::argument("object", "a group or a similar object", object));
        };
        object.name().borrow_mut().get_or_insert(name.into());
        Ok(())
    }

    /// The name from `SetName`.
    ///
    /// gap> it := Iterator([1]);; SetName(it, "once"); Name(it);
    /// "once"
    fn Name(_: &mut Vm, object: &Value) -> Result<String> {
        name_of(object).ok_or_else(|| {
            Error::new("<object> has no name").hint("`HasName` tests for one, and `SetName` gives one")
        })
    }

    /// Whether `SetName` has given `object` a name.
    ///
    /// gap> HasName(Iterator([1]));
    /// false
    fn HasName(_: &mut Vm, object: &Value) -> Result<bool> {
        Ok(name_of(object).is_some())
    }
);
