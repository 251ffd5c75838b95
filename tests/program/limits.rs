//! Past a limit there is an error; below it, things work.

use crate::run::{Folder, fgs, script};

#[test]
fn past_a_limit_there_is_an_error_and_variables_stay() {
    let brackets = format!("{}{};", "[".repeat(1_000_000), "]".repeat(1_000_000));
    let arrows = format!("{}1;", "x -> ".repeat(100_000));
    let inputs = [
        (brackets.as_str(), "nested"),
        (arrows.as_str(), "nested"),
        ("f := n -> f(n + 1);; f(0);", "recursion"),
        ("f := n -> List([n], f);; f(0);", "recursion"),
        ("l := [CallFuncList];; l[2] := l;; CallFuncList(CallFuncList, l);", "recursion"),
        ("2^(2^40);", "bits"),
        ("l := [];; l[10^12] := 1;", "memory"),
        ("F := FreeGroup(2);; (F.1 * F.2)^(10^12);", "memory"),
        ("(1, 10^12);", "points"),
        ("l := [];; while true do Add(l, [1]); od;", "memory"),
        ("s := \"a\";; while true do Append(s, s); od;", "memory"),
        ("F := FreeGroup(2);; CosetTableFromGensAndRels([F.1, F.2], [F.1^2], []);", "memory"),
    ];
    for (input, part) in inputs {
        let outcome = Folder::new().run(&["--memory", "200M"], format!("kept := [7];;\n{input}\nkept;\n"));
        outcome.assert_error(part);
        assert_eq!(outcome.out, "[ 7 ]\n");
    }
}

#[test]
fn a_binary_file_is_no_script() {
    fgs(&[env!("CARGO_BIN_EXE_fgs")]).assert_error("binary file");
    fgs(&["."]).assert_error("cannot read");
}

#[test]
fn recursion_goes_deep_also_through_builtins() {
    let text = "f := function(n) if n = 0 then return 0; fi; return 1 + f(n - 1); end;
        g := function(n) if n = 0 then return 0; fi; return 1 + List([n - 1], g)[1]; end;
        Print(f(100000), \" \", g(100000));";
    assert_eq!(script(text).printed(), "100000 100000");
}

#[test]
fn long_expressions_and_deep_brackets_work() {
    let product = vec!["a * b^-1"; 50_000].join(" * ");
    assert_eq!(
        script(format!("F := FreeGroup(2); a := F.1; b := F.2; Print(Length({product}));")).printed(),
        "100000"
    );
    assert_eq!(script(format!("Print({}1{});", "-(".repeat(9000), ")".repeat(9000))).printed(), "1");
}

#[test]
fn deep_and_cyclic_lists_print_compare_copy_and_drop() {
    let text = "l := []; for i in [1 .. 10^6] do l := [l]; od; m := StructuralCopy(l);
        Print(l = m, l < m, Length(String(l)), IsMutable(Immutable(l))); l := 0; m := 0;
        c := [1]; c[2] := c; d := StructuralCopy(c); Print(c = d, IsIdenticalObj(d[2], d), d);";
    assert_eq!(script(text).printed(), "truefalse4000004falsetruetrue[ 1, ~ ]");
}

#[test]
fn a_loop_that_drops_cycles_runs_in_flat_memory() {
    let text = "round := function() local r, f, G;
          G := FreeGroup(2); G := G / [G.1^2, G.2^3, (G.1 * G.2)^2];
          r := rec(group := G, size := Size(G), padding := ListWithIdenticalEntries(5000, 0)); r.self := r;
          f := function(n) if n = 0 then return r; fi; return f(n - 1); end;
          return f(2).size;
        end;
        Print(Sum([1 .. 5000], i -> round()));";
    assert_eq!(fgs(&["--memory", "50M", "-c", text]).printed(), "30000");
}

#[test]
fn a_time_limit_ends_one_long_operation_on_huge_numbers() {
    // Each takes seconds. An answer that is waited for comes back as `true`.
    let text = "m := 3^200000;; n := 7^100000 + 4;; for i in [1 .. 3] do m := m * m + 1; n := n * n + 1; od;
        for call in [[Gcd, m, n], [HermiteNormalFormIntegerMat, [[m], [n]]], [RankMat, [[1 / m, 1 / n]]]] do
            Print(CallWithTimeout(rec(milliseconds := 20), CallFuncList, call[1], call{[2 .. Length(call)]}));
        od;";
    assert_eq!(script(text).out.trim_end(), "[ false ][ false ][ false ]");
}
