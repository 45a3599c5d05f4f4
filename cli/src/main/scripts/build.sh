# shellcheck shell=bash disable=SC2154 # The launcher sets the variables.
# The launcher's part for a checkout: builds the jars if their sources changed.

# Names and contents, not times, which a checkout or a copy may set back.
fingerprint() (
  cd "$root" || exit
  find pom.xml ./*/pom.xml ./*/src/main -type f -exec cksum {} + | LC_ALL=C sort | cksum
)

is_built() {
  [[ -d $jars && -f $state/fingerprint && $(<"$state/fingerprint") == "$1" ]] &&
    [[ $modules == cli || -f $cluster/complete ]]
}

build() (
  command -v mvn >/dev/null || fail "cannot find mvn; install Maven 3.8 or newer"
  check_java
  mkdir -p "$state" 2>/dev/null || true
  [[ -w $state ]] || fail "cannot build, because $state is not writable"
  show 'Building Stopband. The first time, Maven downloads its libraries…'
  until try_lock; do sleep 1; done
  status=0
  if ! is_built "$1"; then
    cd "$root" || exit
    # Adding Spark leaves the jars alone, which other runs may be using.
    wanted=cluster
    if ! modules=cli is_built "$1"; then
      wanted=$modules
      rm -rf "$state/fingerprint" "$state"/*.jsa* ./*/target/launcher
    fi
    mvn --batch-mode -Dlauncher -pl "$wanted" -am package </dev/null >"$state/build.log" 2>&1 || status=$?
    ((status)) || [[ $modules == cli ]] || touch "$cluster/complete"
    ((status)) || echo "$1" >"$state/fingerprint"
  fi
  show ''
  if ((status)); then
    grep -m 5 ERROR "$state/build.log" >&2 || true
    fail "the build failed; $state/build.log says why"
  fi
)

sources=$(fingerprint)
is_built "$sources" || build "$sources"
