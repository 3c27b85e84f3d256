# The installed libraries for Linux, with glibc or musl.

MUSL := $(filter %-musl,$(PLATFORM))
DIST_SYSTEM := $(if $(CROSS),linux,$(shell uname -s | tr A-Z a-z))$(if $(MUSL),-musl)
SONAME := libeditkit.so.$(MAJOR)
SHARED_LIB := $(OUT)/install/libeditkit.so.$(VERSION)
SILENCE := $(OUT)/install/silence.o

ifdef CROSS
# Debian's musl-gcc will not do: its unwinder is made for glibc. Zig's has to be asked for.
TARGET_CC ?= $(if $(MUSL),platforms/zig-cc -target $(ARCH)-linux-musl,$(ARCH)-linux-gnu-gcc)
UNWINDER := $(if $(findstring zig,$(TARGET_CC)),-lunwind)
TARGET_BINUTILS ?= $(if $(filter $(ARCH)-%,$(HOST)),,$(ARCH)-linux-gnu-)
BINUTILS := LD=$(TARGET_BINUTILS)ld OBJCOPY=$(TARGET_BINUTILS)objcopy AR=$(TARGET_BINUTILS)ar
else
OBJCOPY ?= objcopy
BINUTILS := LD="$(LD)" OBJCOPY="$(OBJCOPY)" AR="$(AR)"
endif

$(SILENCE): packaging/silence.c
	@mkdir -p $(@D)
	$(TARGET_CC) -O2 -fPIC -Wall -Wextra -c $< -o $@

# Cargo's own libeditkit.so has no SONAME, so programs that link to it run without further links.
# The installed one is the same objects, linked again under its lasting name.
$(SHARED_LIB): $(STATIC_LIB) $(SILENCE) packaging/exports.map
	$(TARGET_CC) -shared -o $@ -Wl,-soname,$(SONAME),--version-script,packaging/exports.map \
	  -Wl,--gc-sections,--strip-debug,--as-needed,-z,defs,-z,relro,-z,now,-z,noexecstack $(LDFLAGS) \
	  $(SILENCE) -Wl,--whole-archive $< -Wl,--no-whole-archive $(SYSTEM_LIBS) $(UNWINDER)

$(SEALED_LIB): $(SILENCE) $(STATIC_LIB)
	$(BINUTILS) packaging/seal $@ $^
