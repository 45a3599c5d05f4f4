# shellcheck shell=bash disable=SC2034 # The callers use the variables.
# Suits the JVM to the user's locale and options, for the launcher and the notebooks' kernel.

counts_in_utf8() {
  local letter=Ω
  ((${#letter} == 1))
}

# Java falls back to the C locale if that of any category is not installed.
locale_works() {
  [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ ]] && return 1
  # With just one locale, Bash has tried it already, which saves a process.
  [[ -n ${LC_ALL:-} || -z ${!LC_*} ]] && counts_in_utf8 && return
  # A complaint has spaces, and the name of an encoding has none.
  [[ $(locale charmap 2>&1) != *[[:space:]]* ]]
}

# Java cannot name a file outside ASCII in the C locale, except on macOS. Old systems lack C.UTF-8.
choose_locale() {
  local candidate
  if [[ $OSTYPE == darwin* ]] || locale_works; then
    return 0
  fi
  for candidate in C.UTF-8 en_US.UTF-8 C; do
    { export LC_ALL=$candidate; } 2>/dev/null
    ! counts_in_utf8 || break
  done
}

# Prints the files that these JVM options name, without their comments.
option_files() {
  local word
  xargs printf '%s\n' <<<"$1" 2>/dev/null | while IFS= read -r word; do
    case $word in
    @*) word=${word#@} ;;
    -XX:Flags=* | -XX:VMOptionsFile=*) word=${word#*=} ;;
    *) continue ;;
    esac
    # Reading a pipe would leave nothing for Java.
    [[ ! -f $word ]] || LC_ALL=C sed 's/#.*//' <"$word"
  done
}

# Sets `collector` to the flag by which these JVM options rule out our collector, or to nothing.
find_collector() {
  local text=$1 pattern='[+]Use(Serial|G1|Z|Shenandoah|Epsilon)GC|-UseParallelGC'
  case $text in
  *@* | *-XX:Flags=* | *-XX:VMOptionsFile=*) text+=" $(option_files "$text" 2>/dev/null || true)" ;;
  esac
  collector=
  [[ ! $text =~ $pattern ]] || collector=${BASH_REMATCH[0]}
}

# Sets `options` to our flags in the folder $1, and `extra` to the words of the user's in $2. Java
# itself reads three more variables, which count in the choice of the collector.
choose_options() {
  find_collector "${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} $2 ${_JAVA_OPTIONS:-}"
  options=("@$1/jvm.options")
  [[ -n $collector ]] || options+=("@$1/gc.options")
  extra=()
  [[ -z $2 ]] || read -r -d '' -a extra <<<"$2" || true
}
