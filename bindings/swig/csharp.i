// The C# module, LeewayPlanning.Native. It is built without SWIG's exception
// and string helpers, which keep managed callbacks in global variables.
%module NativeModule

%define LEEWAY_CSHARP_TYPE(CPP, C, CSHARP)
%typemap(ctype) CPP C
%typemap(imtype) CPP CSHARP
%typemap(cstype) CPP CSHARP
%typemap(csin) CPP "$csinput"
%enddef

// Bytes cross as an address and a length, so neither side copies them.
LEEWAY_CSHARP_TYPE(const char* request, "char*", "global::System.IntPtr")
LEEWAY_CSHARP_TYPE(size_t, "int", "int")

%{
#include <cstddef>

struct NativeBytes {
  const char* data;
  size_t size;
};
using ReportFunction = int (*)(void*, const char*, size_t);
%}
%feature("novaluewrapper") std::string_view;
LEEWAY_CSHARP_TYPE(std::string_view, "NativeBytes", "NativeBytes")
%typemap(out, null="NativeBytes()") std::string_view { $result = {$1.data(), $1.size()}; }
%typemap(csout) std::string_view { return $imcall; }

// The runtime keeps a delegate alive during the call that it is passed to.
LEEWAY_CSHARP_TYPE(Listener, "ReportFunction", "NativeListener")
%typemap(in) Listener { $1.report = $input; }

%pragma(csharp) imclassclassmodifiers = "internal class"
%pragma(csharp) moduleclassmodifiers = "internal class"
%pragma(csharp) moduleimports = %{
internal struct NativeBytes {
#pragma warning disable 649 // Native code fills the fields.
  public global::System.IntPtr Data;
  public global::System.UIntPtr Size;
}

[global::System.Runtime.InteropServices.UnmanagedFunctionPointer(
    global::System.Runtime.InteropServices.CallingConvention.Cdecl)]
internal delegate int NativeListener(
    global::System.IntPtr context, global::System.IntPtr progress, global::System.UIntPtr size);
%}

// A proxy is a SafeHandle. The runtime counts the calls that are inside it,
// frees it after the last, and throws ObjectDisposedException from then on.
%typemap(csclassmodifiers) SWIGTYPE "internal sealed class"
%typemap(csbase) SWIGTYPE "global::System.Runtime.InteropServices.SafeHandle"
%typemap(csinterfaces) SWIGTYPE ""
%typemap(csdispose) SWIGTYPE ""
%typemap(imtype, out="global::System.IntPtr") SWIGTYPE* "global::System.Runtime.InteropServices.SafeHandle"
%typemap(csin) SWIGTYPE* "$csinput"
%typemap(csbody) SWIGTYPE %{
  private $csclassname(global::System.IntPtr pointer, bool owned)
      : base(global::System.IntPtr.Zero, owned) {
    SetHandle(pointer);
  }

  private $csclassname swigCPtr => this;

  public override bool IsInvalid => handle == global::System.IntPtr.Zero;
%}
%typemap(csdisposing, methodname="ReleaseHandle", methodmodifiers="private", parameters="") SWIGTYPE ""
%typemap(cscode) Call %{
  protected override bool ReleaseHandle() {
    $imclassname.FreeCall(handle);
    return true;
  }
%}
%typemap(cscode) Live %{
  private long pressure;

  // Tells the garbage collector what collecting this proxy would free.
  public void Weigh() {
    if (pressure == 0 && (pressure = (long)EstimateBytes()) > 0) {
      global::System.GC.AddMemoryPressure(pressure);
    }
  }

  protected override bool ReleaseHandle() {
    if (pressure > 0) {
      global::System.GC.RemoveMemoryPressure(pressure);
    }
    $imclassname.FreeLive(handle);
    return true;
  }
%}
%ignore Call::~Call;
%ignore Live::~Live;

%include "leeway.i"

// A handle that is being released can no longer be passed as a SafeHandle.
LEEWAY_CSHARP_TYPE(void*, "void*", "global::System.IntPtr")
%inline %{
static void FreeCall(void* call) { delete static_cast<Call*>(call); }
static void FreeLive(void* live) { delete static_cast<Live*>(live); }
%}
