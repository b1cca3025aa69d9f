import { launchLine, type Program } from './program.js';

/** Works both when it is sourced and when it is a file in `fpath`. */
export function zshScript(program: Program): string {
  const { name, id } = program;
  return `#compdef ${name}
# TAB completion for ${name} in zsh. To turn it on, add this line to ~/.zshrc:
#   source <(${name} completions zsh)

${id}() {
  local answer line paths failed=1
  local -a values
  answer=$(TAB_LINE="\${(j: :)words[1,CURRENT-1]} $QIPREFIX$PREFIX" \\
    ${launchLine(program)} __complete zsh 2>/dev/null </dev/null) || return 1
  for line in "\${(@f)answer}"; do
    case $line in
      (tab:prefix:*) compset -p "\${line#tab:prefix:}" ;;
      (tab:word:*) values+=("\${line#tab:word:}") ;;
      (tab:paths:*) paths=\${line#tab:paths:} ;;
    esac
  done
  (( $#values )) && _describe -t values value values && failed=0
  case $paths in
    (files) _files && failed=0 ;;
    (folders) _path_files -/ && failed=0 ;;
  esac
  return failed
}

if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then
  ${id} "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef ${id} ${name}
fi
`;
}
