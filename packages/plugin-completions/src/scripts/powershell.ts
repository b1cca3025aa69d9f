import type { Program } from './program.js';

// PowerShell takes the typographic single quotes for quotes too.
const quote = (word: string) => `'${word.replace(/['\u2018-\u201b]/g, '$&$&')}'`;

/** Starts on a new line, since it may be appended to a profile that does not end in one. */
export function powershellScript({ name, launch }: Program): string {
  return `
# TAB completion for ${name} in PowerShell. To turn it on, add this line to $PROFILE:
#   ${name} completions powershell | Out-String | Invoke-Expression

Register-ArgumentCompleter -Native -CommandName ${quote(name)} -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)
    # The command's text leaves out a space that was typed after it.
    $length = $cursorPosition - $commandAst.Extent.StartOffset
    $env:TAB_LINE = $commandAst.Extent.Text.PadRight($length).Substring(0, $length)
    try {
        $answer = & ${launch.map(quote).join(' ')} __complete powershell 2>$null
    } finally {
        $env:TAB_LINE = $null
    }
    $results = @(foreach ($line in $answer) {
        if ($line.StartsWith('tab:word:')) {
            $word = $line.Substring('tab:word:'.Length) | ConvertFrom-Json
            [System.Management.Automation.CompletionResult]::new(
                $word.text.Substring(1), $word.label.Substring(1), 'ParameterValue', $word.tip.Substring(1))
        }
    })
    # With no result at all, PowerShell would offer files.
    if ($results.Count -gt 0) { $results } else { '' }
}
`;
}
