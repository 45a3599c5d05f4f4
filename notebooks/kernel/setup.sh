# shellcheck shell=bash
# What notebooks/open and notebooks/run share. All that they set up is in target/notebooks.

root=$(CDPATH='' cd -P -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd -P)
state=$root/target/notebooks
kernel_version=3.0.1
# shellcheck source=cli/src/main/distribution/lib/jvm.sh
source "$root/cli/src/main/distribution/lib/jvm.sh"
choose_locale

fail() {
  echo "notebooks: $*" >&2
  exit 1
}

# Sets `python` to the first Python that has one of these modules, and `module` to that one.
# It tries PYTHON alone if that is set, and otherwise each python3 on the path and the system's.
find_python() {
  local candidates=${PYTHON:-$(type -ap python3 /usr/bin/python3)}
  local probe='import importlib.util, sys; sys.exit(not importlib.util.find_spec(sys.argv[1]))'
  while read -r python; do
    [[ $python == /* || $python != */* ]] || python=$PWD/$python
    for module in "$@"; do
      # Away from the caller's folder, where a subfolder could pass for the module.
      (cd "$root" && "$python" -c "$probe" "$module") </dev/null 2>/dev/null && return
    done
  done <<<"$candidates"
  return 1
}

fetch_kernel() {
  mvn --batch-mode --non-recursive --file "$root/pom.xml" dependency:copy \
    "-Dartifact=io.github.padreati:rapaio-jupyter-kernel:$kernel_version" \
    "-DoutputDirectory=$state" </dev/null >"$state/fetch.log" 2>&1 ||
    fail "cannot fetch the Java kernel; $state/fetch.log says why"
}

# Prints an import for each public package. A module without Javadoc offers none.
library_imports() (
  cd "$root" || exit
  grep -L maven.javadoc.skip -- */pom.xml | while read -r pom; do
    find "${pom%/*}/src/main/java" -name internal -prune -o -name package-info.java \
      -exec sed -n 's/^package \(.*\);/import \1.*;/p' {} +
  done
)

set_up_kernel() {
  local jar=$state/rapaio-jupyter-kernel-$kernel_version.jar spec=$state/data/kernels/stopband
  local classpath
  classpath=$("$root/stopband" classpath):$jar:$state/classes
  mkdir -p "$spec" "$state/classes/META-INF/services"
  [[ -f $jar ]] || fetch_kernel
  "${JAVA_HOME:+$JAVA_HOME/bin/}javac" --release 17 -encoding UTF-8 -proc:none -Xlint:all,-path \
    -cp "$classpath" -d "$state/classes" "$root"/notebooks/kernel/*.java
  echo org.stopband.notebooks.Displays \
    >"$state/classes/META-INF/services/org.rapaio.jupyter.kernel.display.spi.DisplayProvider"
  echo "$classpath" >"$state/classpath"
  library_imports | cat - "$root/notebooks/kernel/imports.jsh" >"$state/imports.jsh"
  cp "$root/notebooks/kernel/kernel.json" "$spec"

  export JUPYTER_DATA_DIR=$state/data JUPYTER_RUNTIME_DIR=$state/runtime
  export JUPYTER_CONFIG_DIR=$state/config IPYTHONDIR=$state/ipython
}
