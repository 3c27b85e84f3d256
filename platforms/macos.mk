# The installed libraries for macOS.

DIST_SYSTEM := macos
SONAME := libeditkit.$(MAJOR).dylib
SHARED_LIB := $(OUT)/install/$(SONAME)
SYSTEM_LIBS :=
EXPORTS := $(OUT)/install/exports.txt

# Zig brings what a linker must know of libSystem, so Apple's SDK is not needed.
TARGET_CC ?= $(if $(findstring -apple-,$(HOST)),$(CC) -target $(ARCH)-apple-macos11,platforms/zig-cc -target $(ARCH)-macos.11.0)

# Zig's linker takes no list of exports.
ONLY_EXPORTS = -Wl,-exported_symbols_list,$(EXPORTS)

$(EXPORTS): include/editkit.h
	@mkdir -p $(@D)
	packaging/functions _ >$@

$(SHARED_LIB): $(STATIC_LIB) $(EXPORTS)
	$(TARGET_CC) -shared -o $@ -Wl,-install_name,@rpath/$(SONAME) \
	  -Wl,-current_version,$(VERSION),-compatibility_version,$(MAJOR).0.0 \
	  $(if $(findstring zig,$(TARGET_CC)),,$(ONLY_EXPORTS)) -Wl,-dead_strip,-S $(LDFLAGS) \
	  $$(sed "s/^/-Wl,-u,/" $(EXPORTS)) $<

$(SEALED_LIB): $(STATIC_LIB)
	@mkdir -p $(@D)
	cp $< $@
