# shellcheck shell=bash disable=SC2034 # The tests use the variables.
# What the tests of the launcher, the installation and the API check share. Sets `root` and `scratch`.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch/cache
# shellcheck source=.ci/expect.sh
source "$root/.ci/expect.sh"

# The scripts under test take their Bash from the path.
if [[ -n ${TEST_BASH:-} ]]; then
  mkdir "$scratch/bin"
  cp "$TEST_BASH" "$scratch/bin/bash"
  PATH=$scratch/bin:$PATH
  bash --version | sed -n 1p
fi

# Makes a folder a git repository with one commit, whatever the user's settings of git.
commit_all() (
  export GIT_CONFIG_GLOBAL=/dev/null
  cd "$1" || exit
  git init --quiet --initial-branch=main
  git add --all
  git -c user.name=test -c user.email=test@example.invalid commit --quiet --message=Test
)

# Clones the sources as they are, committed or not, into a folder. From then on Maven has the
# empty cache `repository`, and otherwise its usual settings.
clone_into() {
  mkdir "$scratch/origin"
  tar -C "$root" --exclude=target --exclude=.git --exclude=./results -cf - . |
    tar -C "$scratch/origin" --no-same-owner -xf -
  commit_all "$scratch/origin"
  git clone --quiet "file://$scratch/origin" "$1"
  repository=$scratch/repository
  export MAVEN_OPTS="${MAVEN_OPTS:-} -Dmaven.repo.local=$repository"
}

# Sets `jdks` to the homes of the JDKs from 17 on, oldest first: the default one, and those that
# TEST_JDKS lists between colons or else those in /usr/lib/jvm.
find_jdks() {
  local candidates=(/usr/lib/jvm/*) default home version
  [[ -z ${TEST_JDKS:-} ]] || IFS=: read -r -a candidates <<<"$TEST_JDKS"
  default=${JAVA_HOME:-$(java -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p')}
  mapfile -t jdks < <(
    for home in "$default" "${candidates[@]}"; do
      version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release" 2>/dev/null) || true
      if [[ -x $home/bin/javac ]] && ((${version:-0} >= 17)); then
        echo "$version $(realpath "$home")"
      elif [[ -n ${TEST_JDKS:-} ]]; then
        echo "NOT TESTED: $home, which is no JDK 17 or newer" >&2
      fi
    done | sort -u | sort -n | cut -d ' ' -f 2-
  )
  expect "there is a JDK" test "${#jdks[@]}" -gt 0
  ((${#jdks[@]} > 1)) || echo "NOT TESTED: any JDK but ${jdks[0]}; install one in /usr/lib/jvm, or set TEST_JDKS" >&2
}

# Sets `reader` to a prefix that runs a command without root's right to write everywhere.
find_reader() {
  chmod -R a+rX "$scratch"
  reader=(env)
  ((EUID)) || reader=(setpriv --reuid=nobody env)
}

# Passes if the command takes the class from an archive.
shares() {
  STOPBAND_OPTS=-Xlog:class+load "${@:2}" --version >loaded && grep -q "$1 source: shared" loaded
}

# The JDK's default archive lacks this class, which picocli loads. JDK 17 archives no jar that has
# a space in its path.
trained=java.util.Currency
