# shellcheck shell=bash
# shellcheck disable=SC2034  # The scripts that source this file use the variables.
# Class paths and compiler settings for the Java client. Needs common.sh.

JAVA_OUT=$ROOT/build/java

# debian_jars NAME... prints a class path.
debian_jars() {
  local paths
  paths=$(printf '/usr/share/java/%s.jar:' "$@")
  printf '%s' "${paths%:}"
}

PROTOBUF_JARS=$(debian_jars protobuf)
# Debian strips ALPN from Netty's JDK provider, so TLS needs tcnative here.
GRPC_JARS=$(debian_jars grpc-{api,context,core,netty} guava gson perfmark-api jctools-core \
  netty-{buffer,codec,codec-http,codec-http2,codec-socks,common} \
  netty-{handler,handler-proxy,resolver,transport,tcnative})
# Annotations in gRPC's class files, which javac wants to see.
ANNOTATION_JARS=$(debian_jars jsr305 error_prone_annotations)
EMBEDDED_CLASSPATH=$JAVA_OUT/leeway-api.jar:$JAVA_OUT/leeway-embedded.jar:$PROTOBUF_JARS
REMOTE_CLASSPATH=$JAVA_OUT/leeway-api.jar:$JAVA_OUT/leeway-remote.jar:$PROTOBUF_JARS:$GRPC_JARS
LEEWAY_CLASSPATH=$JAVA_OUT/leeway-embedded.jar:$REMOTE_CLASSPATH

# A JVM that runs for seconds loses more to the optimising compiler than it gains.
SHORT_JVM=(-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC)

# compile_java OUTPUT CLASSPATH ARGUMENT... treats warnings as errors, but for those about the
# manifests of Debian's jars, which name files that are not installed.
compile_java() {
  local output=$1 classpath=$2
  shift 2
  rm -rf "$output"
  javac "${SHORT_JVM[@]}" --release 17 -encoding UTF-8 -proc:none -g -parameters \
    -Xlint:all,-path -Werror -d "$output" -cp "$classpath" "$@"
}

# java_sources FOLDER prints the path of an argument file that lists the folder's sources.
java_sources() {
  local list
  list=$JAVA_OUT/sources-$(cksum <<<"$1" | cut -d' ' -f1)
  find "$1" -name '*.java' -printf '"%p"\n' | sort >"$list"
  printf '@%s' "$list"
}

# is_stale FILE INPUT... succeeds if FILE is missing, or older than anything in the inputs.
is_stale() {
  local file=$1
  shift
  [[ ! -e $file || -n $(find "$@" -newer "$file" -print -quit) ]]
}

leeway_version() {
  sed -n 's/^project(Leeway VERSION \([0-9.]*\).*/\1/p' "$ROOT/CMakeLists.txt"
}
