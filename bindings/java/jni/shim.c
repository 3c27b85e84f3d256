/* The native half of editkit.Jni. It opens an ordinary editkit library, and is not linked to one.
 * Nothing here pins a Java object, so the garbage collector never waits for a call. */
#include <editkit.h>
#include <jni.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#define METHOD(result, name) JNIEXPORT result JNICALL Java_editkit_Jni_##name
/* Jni.java holds its calls to these. */
#define MAX_ARGUMENTS 16
#define SHORT_UNITS 256

typedef void (*function)(void);

struct entry {
  const char *name;
  jlong (*call)(function target, const jlong *words);
  function target;
};

static double real(jlong word) {
  double value;
  memcpy(&value, &word, sizeof value);
  return value;
}

#include "thunks.h"

static JavaVM *vm;
static jweak watch_class; /* weak, so that the jar's class loader can be collected */
static jmethodID watch_report;

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *loader, void *reserved) {
  (void)reserved;
  JNIEnv *env;
  vm = loader;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
  jclass watch = (*env)->FindClass(env, "editkit/Watch");
  if (!watch) return JNI_ERR;
  watch_report = (*env)->GetStaticMethodID(env, watch, "report", "(JJJ)I");
  if (!watch_report) return JNI_ERR;
  watch_class = (*env)->NewWeakGlobalRef(env, watch);
  return watch_class ? JNI_VERSION_1_8 : JNI_ERR;
}

/* ---- Opening the library. `path` is in the system's own encoding, and ends in a zero. ---- */

#ifdef _WIN32
static void *open_library(const void *path) { return LoadLibraryW(path); }
static const char *open_failure(void) { return "Windows cannot load it"; }
static function symbol(void *library, const char *name) {
  return (function)GetProcAddress(library, name);
}
#else
static void *open_library(const void *path) { return dlopen(path, RTLD_NOW | RTLD_LOCAL); }
static const char *open_failure(void) { return dlerror(); }
static function symbol(void *library, const char *name) {
  return (function)(uintptr_t)dlsym(library, name);
}
#endif

/* Returns NULL, or the reason for a failure. */
METHOD(jstring, open)(JNIEnv *env, jclass jni, jlong path) {
  (void)jni;
  void *library = open_library((const void *)path);
  if (!library) return (*env)->NewStringUTF(env, open_failure());
  for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
    entries[i].target = symbol(library, entries[i].name);
  }
  return NULL;
}

static struct entry *find(JNIEnv *env, jstring name) {
  const char *wanted = (*env)->GetStringUTFChars(env, name, NULL);
  if (!wanted) return NULL;
  struct entry *found = NULL;
  for (size_t i = 0; i < sizeof entries / sizeof *entries; i++) {
    if (entries[i].target && strcmp(entries[i].name, wanted) == 0) found = &entries[i];
  }
  (*env)->ReleaseStringUTFChars(env, name, wanted);
  return found;
}

METHOD(jlong, entry)(JNIEnv *env, jclass jni, jstring name) {
  (void)jni;
  return (jlong)find(env, name);
}

METHOD(jlong, target)(JNIEnv *env, jclass jni, jlong entry) {
  (void)env, (void)jni;
  return (jlong)((struct entry *)entry)->target;
}

/* ---- Memory ---- */

METHOD(jlong, malloc)(JNIEnv *env, jobject jni, jlong bytes) {
  (void)env, (void)jni;
  return (jlong)malloc((size_t)bytes);
}

METHOD(void, free)(JNIEnv *env, jobject jni, jlong address) {
  (void)env, (void)jni;
  free((void *)address);
}

static void copy_units(JNIEnv *env, jobject source, jint unit_size, jint length, void *to) {
  switch (unit_size) {
  case 1: (*env)->GetByteArrayRegion(env, source, 0, length, to); break;
  case 2: (*env)->GetStringRegion(env, source, 0, length, to); break;
  case 4: (*env)->GetIntArrayRegion(env, source, 0, length, to); break;
  default: (*env)->GetLongArrayRegion(env, source, 0, length, to);
  }
}

METHOD(void, write)(JNIEnv *env, jobject jni, jobject source, jint unit_size, jint length, jlong to) {
  (void)jni;
  copy_units(env, source, unit_size, length, (void *)to);
}

METHOD(void, readBytes)(JNIEnv *env, jobject jni, jlong from, jbyteArray to, jint length) {
  (void)jni;
  (*env)->SetByteArrayRegion(env, to, 0, length, (const jbyte *)from);
}

METHOD(void, readWords)(JNIEnv *env, jobject jni, jlong from, jlongArray to, jint length) {
  (void)jni;
  (*env)->SetLongArrayRegion(env, to, 0, length, (const jlong *)from);
}

/* ---- Calls ---- */

METHOD(jlong, invoke)(JNIEnv *env, jclass jni, jlong entry, jlongArray arguments, jint count) {
  (void)jni;
  const struct entry *called = (const struct entry *)entry;
  jlong words[MAX_ARGUMENTS];
  (*env)->GetLongArrayRegion(env, arguments, 0, count, words);
  return called->call(called->target, words);
}

/* Returns the function's result, or with `scored` the bits of the double that it wrote, or its status
 * negated. */
static jlong on_pair(jlong entry, jlong config, const void *a, jint a_len, const void *b, jint b_len,
                     jlong limit, jboolean scored) {
  const struct entry *called = (const struct entry *)entry;
  double score = 0;
  jlong words[] = {config, (jlong)a, a_len, (jlong)b, b_len, limit, (jlong)&score};
  jlong result = called->call(called->target, words);
  if (!scored || result != EDITKIT_OK) return scored ? -result : result;
  memcpy(&result, &score, sizeof result);
  return result;
}

/* Two short texts are copied to the stack. */
METHOD(jlong, invokeShort)(JNIEnv *env, jclass jni, jlong entry, jlong config, jobject a, jint a_len,
                           jobject b, jint b_len, jint unit_size, jlong limit, jboolean scored) {
  (void)jni;
  uint32_t a_units[SHORT_UNITS], b_units[SHORT_UNITS];
  copy_units(env, a, unit_size, a_len, a_units);
  copy_units(env, b, unit_size, b_len, b_units);
  return on_pair(entry, config, a_units, a_len, b_units, b_len, limit, scored);
}

/* Two words come in the arguments themselves. To ask the JVM for them costs more than their distance. */
METHOD(jlong, invokePacked)(JNIEnv *env, jclass jni, jlong entry, jlong config, jlong a0, jlong a1,
                            jlong a2, jlong a3, jint a_len, jlong b0, jlong b1, jlong b2, jlong b3,
                            jint b_len, jlong limit, jboolean scored) {
  (void)env, (void)jni;
  const jlong a[] = {a0, a1, a2, a3}, b[] = {b0, b1, b2, b3};
  return on_pair(entry, config, a, a_len, b, b_len, limit, scored);
}

/* Watch.report catches what the listener throws. What is left is a StackOverflowError on the way
 * there, which stays pending, cancels the call, and reaches the caller. */
static int report(void *user, uint64_t done, uint64_t total) {
  JNIEnv *env;
  if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return 1;
  if ((*env)->ExceptionCheck(env)) return 1;
  jint stop = (*env)->CallStaticIntMethod(env, watch_class, watch_report, (jlong)user, (jlong)done,
                                          (jlong)total);
  return (*env)->ExceptionCheck(env) || stop;
}

METHOD(jlong, callback)(JNIEnv *env, jobject jni) {
  (void)env, (void)jni;
  editkit_progress_fn progress = report;
  return (jlong)progress;
}
