// The Java module, io.leeway.internal.
%module NativeModule

%{
namespace {

// A Consumer<byte[]>, held by the JNI frame of the call that reports to it.
struct JavaListener {
  JNIEnv* env;
  jobject consumer;
};

// Null, with OutOfMemoryError pending, if the Java heap is full.
jbyteArray ToJava(JNIEnv* env, const char* bytes, size_t size) {
  jbyteArray array = env->NewByteArray(static_cast<jsize>(size));
  if (array != nullptr) {
    env->SetByteArrayRegion(array, 0, static_cast<jsize>(size),
                            reinterpret_cast<const jbyte*>(bytes));
  }
  return array;
}

// What the consumer throws stops the call, and stays pending until it returns.
int Report(void* context, const char* progress, size_t size) {
  const auto [env, consumer] = *static_cast<JavaListener*>(context);
  if (env->ExceptionCheck() || env->PushLocalFrame(2) != 0) return 1;
  jmethodID accept = env->GetMethodID(env->GetObjectClass(consumer), "accept",
                                      "(Ljava/lang/Object;)V");
  jbyteArray bytes = accept != nullptr ? ToJava(env, progress, size) : nullptr;
  if (bytes != nullptr) env->CallVoidMethod(consumer, accept, bytes);
  const bool thrown = env->ExceptionCheck();
  env->PopLocalFrame(nullptr);
  return thrown;
}

}  // namespace
%}

%define LEEWAY_JAVA_TYPE(CPP, JNI, JAVA)
%typemap(jni) CPP JNI
%typemap(jtype) CPP JAVA
%typemap(jstype) CPP JAVA
%typemap(javain) CPP "$javainput"
%enddef

LEEWAY_JAVA_TYPE((const char* request, size_t size), "jbyteArray", "byte[]")
%typemap(in) (const char* request, size_t size) {
  $2 = jenv->GetArrayLength($input);
  $1 = reinterpret_cast<char*>(jenv->GetByteArrayElements($input, nullptr));
  if ($1 == nullptr) return $null;
}
%typemap(freearg) (const char* request, size_t size) {
  jenv->ReleaseByteArrayElements($input, reinterpret_cast<jbyte*>($1), JNI_ABORT);
}

LEEWAY_JAVA_TYPE(Listener, "jobject", "java.util.function.Consumer<byte[]>")
%typemap(in) Listener (JavaListener target) {
  target = {jenv, $input};
  if ($input != nullptr) $1 = {Report, &target};
}

LEEWAY_JAVA_TYPE(std::string_view, "jbyteArray", "byte[]")
%feature("novaluewrapper") std::string_view;
%typemap(out) std::string_view { $result = ToJava(jenv, $1.data(), $1.size()); }
%typemap(javaout) std::string_view { return $jnicall; }

%pragma(java) jniclassclassmodifiers = "final class"
%pragma(java) moduleclassmodifiers = "final class"
%typemap(javaclassmodifiers) SWIGTYPE "public final class"
%typemap(javainterfaces) SWIGTYPE "AutoCloseable"
%typemap(javafinalize) SWIGTYPE ""

// A proxy counts the threads that are inside it. The last one to leave a closed
// proxy frees the native object, so closing is safe at any time.
%typemap(javabody) SWIGTYPE %{
  private long swigCPtr;
  private int users;
  private boolean closed;

  private $javaclassname(long pointer, boolean owned) {
    if (pointer == 0) {
      throw new OutOfMemoryError("Leeway has run out of native memory");
    }
    swigCPtr = pointer;
  }

  static long getCPtr($javaclassname proxy) {
    return proxy.swigCPtr;
  }

  synchronized void enter() {
    if (closed) {
      throw new IllegalStateException("$javaclassname is closed");
    }
    users++;
  }

  synchronized void leave() {
    if (--users == 0 && closed) {
      delete();
    }
  }

  /** Frees the native object as soon as no thread uses it. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      users++;
      leave();
    }
  }
%}
%typemap(javadestruct, methodname="delete", methodmodifiers="private", parameters="") SWIGTYPE {
    $jnicall;
    swigCPtr = 0;
  }

%typemap(javacode) Call %{
  /** The code 0 and a response, or another status code and a Failure. Never null. */
  public record Reply(int code, byte[] bytes) {}

  private final Object turn = new Object();

  /** Runs a unary method. The listener, which may be null, gets Progress messages. */
  public Reply run(String method, byte[] request, double timeoutSeconds,
      java.util.function.Consumer<byte[]> listener) {
    java.util.Objects.requireNonNull(request);
    return reply(() -> RunBytes(method, request, timeoutSeconds, listener));
  }

  /** Applies a LiveRequest. */
  public Reply step(NativeLive live, byte[] request, double timeoutSeconds,
      java.util.function.Consumer<byte[]> listener) {
    java.util.Objects.requireNonNull(request);
    live.enter();
    try {
      return reply(() -> StepBytes(live, request, timeoutSeconds, listener));
    } finally {
      live.leave();
    }
  }

  /** Stops the running request and all later ones. Safe from any thread, and after close. */
  public synchronized void stop() {
    if (swigCPtr != 0) {
      Stop();
    }
  }

  private Reply reply(java.util.function.IntSupplier request) {
    enter();
    try {
      synchronized (turn) {
        return new Reply(request.getAsInt(), response());
      }
    } finally {
      leave();
    }
  }
%}
%javamethodmodifiers Call::RunBytes "private";
%javamethodmodifiers Call::StepBytes "private";
%javamethodmodifiers Call::Stop "private";
%javamethodmodifiers Call::response "private";
%ignore Live::EstimateBytes;

%include "leeway.i"
