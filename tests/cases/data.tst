# Sorting survives its comparison function
gap> l := [1 .. 50];; Sort(l, {a, b} -> Random([true, false])); SortedList(l) = [1 .. 50];
true
gap> l := [3, 1, 2];; Sort(l, function(a, b) Error("no order"); end);
Error: no order
gap> l;
[ 3, 1, 2 ]
gap> Sort(l, {a, b} -> 1);
Error: must return true or false
gap> Sort(l, function(a, b) l[10] := 0; Remove(l, 1); return a < b; end); l;
[ 1, 2, 3 ]
gap> l := ["bb", "c", "aa", "a"];; SortBy(l, Length); l;
[ "c", "a", "bb", "aa" ]
gap> List([{a, b} -> a > b, {a, b} -> b > a, {a, b} -> a >= b], f -> [SortedList([2, 3, 1, 3], f), SortedList("bca", f)]);
[ [ [ 3, 3, 2, 1 ], "cba" ], [ [ 1, 2, 3, 3 ], "abc" ], [ [ 3, 3, 2, 1 ], "cba" ] ]
gap> Sort([1,, 2]);
Error: no entry at position 2
gap> Sort(Immutable([1, 2]));
Error: immutable
gap> keys := [2, 1];; SortParallel(keys, Immutable([1, 2]));
Error: <list> must be a mutable list
gap> keys;
[ 2, 1 ]

# Callbacks may change the list that they run through
gap> l := [1 .. 6];; Filtered(l, function(x) Remove(l); return true; end);
[ 1, 2, 3 ]
gap> l := [1, 2];; List(l, function(x) Add(l, x); return x; end);
[ 1, 2 ]

# Holes
gap> l := [, 4,, 2];; [List(l, x -> -x), Filtered(l, IsEvenInt), Number(l), Set(l), First(l), Maximum(l)];
[ [ , -4,, -2 ], [ 4, 2 ], 2, [ 2, 4 ], 4, 4 ]
gap> Sum(l);
Error: no entry at position 1
gap> Remove(l);; l;
[ , 4 ]
gap> Concatenation([1,, 2], [, 3]);
[ 1,, 2,, 3 ]

# Strings stay strings, and ranges stay short
gap> s := "cab";; Add(s, 'd'); Remove(s, 1);; [s, Filtered(s, IsDigitChar), Reversed(""), Set("hello")];
[ "abd", "", "", "ehlo" ]
gap> r := [1 .. 10^15];; [Sum(r), Maximum(r), Position(r, 10^14), IsSubset(r, [5, 10 .. 10^14]), Remove(r)];
[ 500000000000000500000000000000, 1000000000000000, 100000000000000, true, 1000000000000000 ]
gap> [Intersection(r, [0, 7, 10^16]), Intersection(r, [10^14 .. 10^16]), Difference([0, 1], r)];
[ [ 7 ], [ 100000000000000 .. 999999999999999 ], [ 0 ] ]

# A set stops being one when an entry changes
gap> s := Set([[1], [2]]);; s[1][1] := 3;; [IsSet(s), [3] in s];
[ false, true ]
gap> AddSet(s, [4]);
Error: <set> must be a strictly sorted list
gap> s := [];; for i in [1 .. 20] do AddSet(s, i); od; s[1] := 100;; [IsSet(s), 100 in s];
[ false, true ]
gap> s := [1, 2];; UniteSet(s, s); SubtractSet(s, s); s;
[  ]

# Values that contain themselves
gap> l := [1, [2]];; Add(l[2], [[l]]); Flat(l);
Error: contains itself
gap> l := [[1]];; Flat([l, l, [l]]);
[ 1, 1, 1 ]

# Keys are compared by value and copied
gap> d := NewDictionary([], true);; key := [1, 2, 3];; AddDictionary(d, key, "a"); Add(key, 4);
gap> [LookupDictionary(d, [1 .. 3]), KnowsDictionary(d, key), KnowsDictionary(d, "abc")];
[ "a", false, false ]
gap> AddDictionary(d, 1);
Error: needs a <value>
gap> Length(DuplicateFreeList([Print, (1,2), Print, "a", ['a'], rec(), (1,2)]));
4

# Groups, domains and iterators in the place of lists
gap> G := Group((1,2,3), (1,2));; [Collected(List(G, Order)), Difference([(1,2), (1,4)], G), IsSubset(G, [(1,3)])];
[ [ [ 1, 1 ], [ 2, 3 ], [ 3, 2 ] ], [ (1,4) ], true ]
gap> [Intersection(Integers, [1/2, 3]), IsFinite(Rationals), IsEmpty(Integers), First(Rationals, x -> x^2 = 4/9)];
[ [ 3 ], false, false, 2/3 ]
gap> List(Integers);
Error: infinite
gap> it := Iterator([1, 2]);; [List(it), NextIterator(it), List(it), NextIterator(it)];
[ [ 1, 2 ], 1, [ 2 ], 2 ]
gap> NextIterator(it);
Error: exhausted

# Random sources are independent of each other
gap> source := RandomSource(IsMersenneTwister, 3);; before := State(GlobalMersenneTwister);;
gap> Random(source, G) in G and State(GlobalMersenneTwister) = before and State(source) <> 3;
true
gap> Set([1 .. 200], i -> Random(2^70, 2^70 + 2) - 2^70);
[ 0, 1, 2 ]
gap> Random([]);
Error: must not be empty

# Residues, against trying all
gap> roots := {n, k, m} -> Filtered([0 .. m - 1], x -> (x^k - n) mod m = 0);;
gap> ForAll(Cartesian([0 .. 9], [1, 2, 3, 4, 6], [1, 2, 16, 27, 37, 60, 98]), a -> CallFuncList(RootsMod, a) = CallFuncList(roots, a));
true
gap> ForAll(Cartesian([0 .. 20], [1 .. 40]), a -> (Legendre(a[1], a[2]) = 1) = (roots(a[1], 2, a[2]) <> []));
true
gap> log := {n, base, m} -> First([0 .. m], k -> (base^k - n) mod m = 0);;
gap> ForAll(Cartesian([0 .. 9], [0 .. 6], [1, 16, 24, 37, 45]), a -> CallFuncList(LogMod, a) = CallFuncList(log, a));
true
gap> p := 2^89 - 1;; [RootMod(2, p), LogMod(2^50, 2, p)];
[ 35184372088832, 50 ]
gap> ChineseRem([4, 6], [1, 2]);
Error: the residues must be equal modulo 2

# Factors
gap> Factors((10^12 + 39)^2 * (2^61 - 1) * 1009^5);
[ 1009, 1009, 1009, 1009, 1009, 1000000000039, 1000000000039, 2305843009213693951 ]
gap> [Factors(0), Factors(1), Factors(-1), PrimeDivisors(1), DivisorsInt(1), Gcd(0, 0), Lcm(0, 5)];
[ [ 0 ], [ 1 ], [ -1 ], [  ], [ 1 ], 0, 0 ]
gap> QuoInt(1, 0);
Error: <m> must be a non-zero integer

# The least generator of a cyclic group
gap> least := p -> Minimum(List(PrimeResidues(Order(p)), k -> p^k));;
gap> ForAll([1 .. 100], function(i) p := PermList(Shuffle([1 .. 14])); return SmallestGeneratorPerm(p) = least(p); end);
true

# Requests that are too large
gap> Factorial(10^9);
Error: more than 2^30 bits
gap> Fibonacci(10^12);
Error: more than 2^30 bits
gap> List([1 .. 10^12], x -> x);
Error: out of memory
gap> Tuples([1 .. 100], 10000);
Error: out of memory
gap> Combinations([1 .. 10000], 5000);
Error: out of memory
gap> Partitions(10^12);
Error: out of memory
gap> [NrCombinations([1 .. 100]), Binomial(10^30, 10^30 - 1), Combinations([1 .. 100], 101), Length(Combinations([1 .. 100], 99))];
[ 1267650600228229401496703205376, 1000000000000000000000000000000, [  ], 100 ]

# The set of the empty string is no string, and holes don't count.
gap> [Set(""), SortedList(""), Difference("", ""), Set([3,, 1, 3]), Set([5, 4 .. 3])];
[ [  ], "", [  ], [ 1, 3 ], [ 3, 4, 5 ] ]
