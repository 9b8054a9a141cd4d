# shellcheck shell=bash
# For the scripts that need the .NET SDK. Source common.sh first.

export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

# have_dotnet WHAT tells whether there is an SDK. If not, it says that WHAT is
# skipped, and with CI set it ends the script.
have_dotnet() {
  dotnet --list-sdks 2>/dev/null | grep -E '^([89]|[1-9][0-9])\.' >/dev/null && return
  local help="install the .NET SDK, 8 or later, from https://dot.net/download"
  [[ -z ${CI:-} ]] || die "$1 cannot be skipped with CI set: $help"
  say "************************************************************"
  say "SKIPPED: $1. To get them, $help"
  say "************************************************************"
  return 1
}

# msbuild VERB ARGUMENT... builds for release and leaves no server running.
msbuild() {
  dotnet "$@" --configuration Release --verbosity quiet --disable-build-servers
}
