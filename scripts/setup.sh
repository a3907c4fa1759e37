# shellcheck shell=bash
# What the scripts that build share. Source it from the top of the repository.

build_packages=(g++ cmake ninja-build libgmp-dev libmpfr-dev libflint-dev libreadline-dev doctest-dev)
build_dir=build
jobs=$(getconf _NPROCESSORS_ONLN)
export LSAN_OPTIONS="suppressions='$PWD/tests/leaks.supp':print_suppressions=0"

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs those of the named Debian packages that are missing.
install_packages() {
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    [ "${#missing[@]}" -gt 0 ] || return 0
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    echo "Installing ${missing[*]}"
    # One unreachable source fails the update, though the others may have all that is needed.
    as_root apt-get update -qq || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
}

install_build_packages() {
    install_packages "${build_packages[@]}"
    # Arb is part of FLINT from version 3 on.
    if dpkg --compare-versions "$(dpkg-query --show --showformat='${Version}' libflint-dev)" lt 3; then
        install_packages libflint-arb-dev
    fi
}

say_what_to_install() {
    cat >&2 <<END

Install these with your system's package manager, the libraries with their development files, and run this again:
  a C++20 compiler, CMake 3.22 or later, Ninja, GMP, MPFR, FLINT (and Arb if FLINT is older than 3), readline, doctest
On Debian and Ubuntu they are called: ${build_packages[*]}
END
}

# Installs what is missing and configures the build folder. The arguments go to CMake.
configure() {
    if has_apt; then install_build_packages; fi
    # As a variable, the generator applies to a new folder only, and one set up by hand keeps its own.
    if ! CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja} cmake -S . -B "$build_dir" --log-level=WARNING "$@"; then
        has_apt || say_what_to_install
        exit 1
    fi
}

# Builds one target.
build() {
    cmake --build "$build_dir" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}" --target "$1"
}

run_tests() {
    ctest --test-dir "$build_dir" --output-on-failure --no-tests=error --parallel "$jobs"
}
