import fc from 'fast-check';

// No operand here is absolute, or climbs more than one folder: see `fill`.
const words = (text) => text.trim().split(/\s+/);
const rows = (text) => text.trim().split(/\s*\n\s*/);

const OPERANDS = [
  ...words(`a b empty .env d d/ d/. d/.. d/sub d/a e e/d void la ld ld/ gone new new/ new/x
    a/ a/x . ./ .. ../outer ./a ld/../a missing/../a '' *.log * d/* */ .* ?`),
  "'a b'",
  "' a'",
];
const READERS = ['cat', 'cat -n', 'cat <', 'echo', ...[...'efdsLx'].map((it) => `test -${it}`)];
const WRITERS = [
  ...['touch', 'touch -c', 'mkdir', 'mkdir -p', 'rm', 'rm -f', 'rm -d', 'rm -r', 'rm -rf --'],
  ...['echo x >', 'echo x >>'],
];
const TWO_OPERANDS = [
  ...['cp', 'cp -r', 'cp -R', 'cp -a', 'cp -f', 'cp -p', 'cp -P', 'cp -rT', 'cp -u'],
  ...['mv', 'mv -f', 'mv -T', 'mv -u'],
];

/** Each command that takes a file, with each edge operand. */
export const OPERAND_LINES = OPERANDS.flatMap((operand) => [
  ...WRITERS.map((command) => `${command} ${operand}`),
  READERS.map((command) => `${command} ${operand}; echo $?`).join('; '),
  `cd ${operand} && pwd && pwd -P && echo *`,
  `cp -R ${operand} void`,
  `mv ${operand} void`,
]);

export const WRITTEN_LINES = rows(String.raw`
  touch .env; cat .env
  touch "$PWD/.env" "$PWD/new"
  rm *.log
  rm -rf d/*
  cp -R d/* void
  echo -n tok > f
  false; echo $?; echo $?
  cp -a d new; mv -f a b; test -n a && test a = a
  cp a .env
  cp b new
  cp a d/a void
  mv a d/a void
  cp a a void
  cp a ./a
  cp -r d/. void
  cp -r d e
  cp -t void a b; mv --target-directory=d b empty
  cp -n a b; cp -n a new; mv -n a b; mv -n a newer; true
  mv -nf a b
  cp -v a new; cp -rv d/sub d2; mv -v new newer; rm -v newer; rm -rv d2; mkdir -pv p/q
  cp a b --force; rm d --recursive; mkdir --parents p/q/
  cp /dev/null a
  cp -RL e la ld void; cp -aL gone new
  ln -s . d/loop; cp -RL d new
  cd d/sub; mv ../../d ../../moved; mkdir -p ../../d/sub; rm *; touch here
  seq 400000 > f; chmod 666 f; cp f g; cmp f g && ls -l g | cut -c-10; rm f g
  ((echo a); echo b); echo $((echo c) | cat); set +x; cat <&0; export IFS=:; echo v=~x
  chmod 444 a; cp b a; echo $?; cp -f x.log a; touch a; echo x >> a; rm -f a
  chmod 555 d; cp -r d new; ls -ld new | cut -c-10; rm -r d; echo $?; chmod 755 d new
  echo "$(< a)" $(<b); A=$(< none); echo $?
  cp a /dev/null
  ln a twin; mkdir p; cp -a a twin p
  ln a twin; cp a twin || mv a twin
  mv la a
  cp
  cp a
  mv a
  rm
  rm -f
  cd e; rm -- -x
  rm missing a
  cd d/sub && rm -rf ../../d
  mkdir -m 700 p; mkdir -pm777 q/r; mkdir -p s/../t
  mkdir d p
  touch -r a b new
  touch -a a; touch -m b
  cat a - b < x.log
  cat a missing b
  cat -n a b a
  cat a >> a
  cat a > a
  cat a b > b
  cat < a >> a
  echo; echo -n; echo -nn a; echo -- a; echo -x; echo a -n; echo - a
  echo -e 'a\tb\n\\ \0101\x41\xff\q\e' "\u0041"; echo -eE 'a\tb'; echo 'a\tb'; echo -ne 'a\cb'
  cd d; cd ../e; cd -; echo $OLDPWD; printenv PWD
  cd; pwd
  cd -P ld && pwd
  cd a b
  (cd d); pwd; cd d | cat; pwd; { cd d; }; pwd
  exit
  false; exit
  exit 256
  (exit -1); echo $?; (exit 3x); echo $?; (exit 1 2); echo $?
  echo $(exit 3; echo no) $?; exit 4 | cat; echo $?
  A=1; printenv A; export A; printenv A; export -n A; printenv A
  export A=$V B="$V" C; printenv B A C
  export 1a=b
  A=1 B=$A printenv B; echo "[$A]"; A=2 echo "[$A]"
  A=a; A+=b; export A+=c; echo $A; unset A; echo "[$A]"; unset -v V; printenv V
  V=new; printenv V
  A=$(exit 3); echo $?; A=1; echo $?
  A=* B=~/x:~/y; echo "$A" $B $A
  printf '<%s>' $V "$V" x$V"y" $NONE "$NONE" "" $V$V
  printf '<%s>' $(cat a) "$(cat a)" "$(echo '  a  b  ')" "$(echo '*')" $(echo '*.log')
  printf '<%s>' #{V} #{NONE:-a b} "#{NONE:-a b}" #{NONE:-"a b"} #{V:-x} #{NONE:-~} $1 $ "$" a$
  echo #{NONE:?why}; echo no
  echo ~ ~/a '~' \~ a~ a=~/b --c=~ ~"" ~1.2
  echo {a,b}{1,2} {1..3} {03..1} {a..e..2} {-1..1} x{,.bak} {a} {} {a,{b,c}} "{a,b}" HEAD@{1}
  echo [ab] [!a] [a-c] [[:upper:]]* []] [ [a ?.log "*" \* d/*/* */a no*such *.LOG
  echo **; echo **/; echo **/*.log; echo d/**; echo e/**/z; echo ./**/a
  shopt -s nullglob; echo no* x; shopt -u nullglob; echo no*; shopt nullglob > /dev/null
  shopt -s failglob; echo no*; echo after
  shopt -s dotglob; echo *; shopt -u globstar; echo **/a
  set -e; false && true; ! true; false || true; echo on; false; echo off
  set -e; (false; echo a) || echo b; { false && true; }; echo $(false; echo c); (false); echo d
  set -euo pipefail; false | true; echo no
  set -u; echo $NONE; echo no
  set -o pipefail; (exit 2) | (exit 3) | true; echo $?; set +o pipefail; false | true
  ! false; echo $?; ! ! false; echo $?; ! echo a | false
  true && echo a || echo b; false && echo c || echo d; : e
  echo a > f > g; echo b 2> h >&2; echo c &> i; echo d &>> i; > j; echo e >| k
  cat missing 2>&1 > f | wc -l; cat missing > /dev/null 2>&1; cat missing |& wc -l
  { echo a > /dev/stderr; echo b > /dev/stdout; } 2> f | cat /dev/stdin
  echo a > $V; echo b > $NONE; echo c > *.log; echo d > no/f; echo $?
  (echo a; sh -c 'echo b'; echo c) > f; { echo d; sh -c 'echo e'; } >> f
  cat <<< "$V"; wc -c <<< a
  sh -c 'for n in 1 2 3 4 5; do echo o$n; echo e$n >&2; done' 2>&1
  cat a | (sh -c :; cat); cat a | (sh -c :; wc -l); echo one | grep $(sh -c 'echo on')
  yes | head -n 2; yes | cat | (head -n 1; sh -c :); cat /dev/zero | head -c 3 | wc -c
  set -o pipefail; yes | head -n 1; echo $?
  seq 100000 | cat | sort -rn | head -n 1
  no-such; echo $?; ./a; echo $?; ./d; echo $?; ./none; echo $?; ''; echo $?
  sh -c 'kill -TERM $$'; echo $?
  echo 'echo hi' > b; ./b; PATH=.:$PATH; b; cd d; ../b
  which sh; which no-such sh; echo $?; command -v sh cd; command -v no-such; echo $?; command echo a
  sleep 0 0.01s; echo $?; sleep 1x; echo $?; sleep; echo $?
  test; echo $?; test ''; echo $?; test -n; echo $?; [ a; echo $?; [ 1 -lt a ]; echo $?
  [ b -nt a ] && [ a -ot b ] && [ a -ef la ] && [ a -nt none ] && test -v V && ! test -t 1
  echo "a\"b\$c\\d\e" 'a\' a\ b \#a a#b # c
  echo "$(echo ")")" $(echo $(echo a)) $( (echo b) ) "$()"
`).map((line) => line.replaceAll('#{', '${'));

const pick = (list) => fc.constantFrom(...list);
const spaced = (...parts) => fc.tuple(...parts).map((all) => all.join(' '));
const some = (item, minLength, maxLength, between) =>
  fc.array(item, { minLength, maxLength }).map((all) => all.join(between));

const operand = pick(OPERANDS);
const command = fc.oneof(
  { weight: 2, arbitrary: spaced(pick([...READERS, ...WRITERS]), some(operand, 1, 2, ' ')) },
  { weight: 5, arbitrary: spaced(pick(TWO_OPERANDS), operand, operand) },
  { weight: 1, arbitrary: spaced(pick(TWO_OPERANDS), operand, operand, pick(['e', 'void/'])) },
);

const FLOW = [
  'true',
  'false',
  'echo $? $A',
  'A=1$A',
  'exit 3',
  'set +e',
  'set -o pipefail',
  'cd d',
];
const { chain } = fc.letrec((tie) => ({
  stage: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'flow' },
    { weight: 4, arbitrary: pick([...FLOW, 'cat a', 'cat < none']) },
    tie('chain').map((inner) => `( ${inner} )`),
    tie('chain').map((inner) => `{ ${inner}; }`),
    tie('chain').map((inner) => `A=$( ${inner} )`),
  ),
  pipeline: spaced(pick(['', '', '', '!']), tie('stage'), pick(['', '', '', '| cat', '>> f'])),
  chain: spaced(tie('pipeline'), some(spaced(pick([';', '&&', '||']), tie('pipeline')), 0, 3, ' ')),
}));

// A backslash is never before a letter, where we keep it and bash does not.
const SCRAPS =
  words(String.raw`a b d , .. 1 3 - ! = : * ? [ ] { } ~ $V $NONE $G ' " '' "" \* \" \\ \,
  "$V" {a,b} [a-d] .log $(echo ) # ; ( ) && #{NONE:- #{V}`).map((it) => it.replace('#{', '${'));
const TERMS = words(String.raw`a '' 1 2 ! = != -n -z -f -d -a -o -eq -lt \( \) \<`);

/** Generators of lines, by what they try. */
export const GENERATED = {
  files: spaced(pick(['', '', '', 'cd d;', 'cd ld;']), some(command, 1, 2, '; ')),
  flow: spaced(pick(['', 'set -e;']), chain),
  words: some(pick([...SCRAPS, ' ', ' ']), 1, 7, '').map((text) => `printf '<%s>' - ${text}`),
  // With `**` twice, bash repeats paths.
  globs: some(some(pick(words('* * ** ? a d e l [a-d] [!a] .log .h')), 1, 2, ''), 1, 3, '/')
    .filter((glob) => !/\*\*.*\*\*/.test(glob))
    .map((glob) => `echo ${glob} ${glob}/`),
  tests: some(pick(TERMS), 0, 6, ' ').map((terms) => `test ${terms}; echo $?`),
};
