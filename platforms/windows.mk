# The installed libraries for Windows, with MinGW-w64.

DIST_SYSTEM := windows
SONAME := editkit.dll
SHARED_LIB := $(OUT)/install/$(SONAME)
SYSTEM_LIBS := -lntdll -luserenv -lws2_32 -ldbghelp
EXPORTS := $(OUT)/install/editkit.def

TARGET_CC ?= $(ARCH)-w64-mingw32-gcc

ifneq ($(filter %-msvc,$(PLATFORM)),)
$(error make builds for $(ARCH)-pc-windows-gnu, whose DLL serves MSVC too. See docs/platforms.md)
endif

$(EXPORTS): include/editkit.h
	@mkdir -p $(@D)
	{ echo 'LIBRARY $(SONAME)' && echo EXPORTS && packaging/functions; } >$@

# With -static, the DLL needs none of MinGW's beside it.
$(SHARED_LIB): $(EXPORTS) $(STATIC_LIB)
	$(TARGET_CC) -shared -static -o $@ -Wl,--out-implib,$(@D)/libeditkit.dll.a \
	  -Wl,--gc-sections,--strip-all,--no-insert-timestamp $(LDFLAGS) $^ $(SYSTEM_LIBS)

$(SEALED_LIB): $(STATIC_LIB)
	@mkdir -p $(@D)
	cp $< $@
