/* Stands in for what editkit.dll imports from the system, so that the DLL that ships is tested. */
#ifndef WINDOWS_IMPORTS_H
#define WINDOWS_IMPORTS_H

#include <windows.h>
#undef TEXT

#include "support/check.h"

static void replace_import(const char *name, void (*stand_in)(void)) {
  char *base = (char *)GetModuleHandleA("editkit.dll");
  CHECK(base);
  IMAGE_NT_HEADERS *headers = (void *)(base + ((IMAGE_DOS_HEADER *)base)->e_lfanew);
  DWORD start = headers->OptionalHeader.DataDirectory[IMAGE_DIRECTORY_ENTRY_IMPORT].VirtualAddress;
  int replaced = 0;
  for (IMAGE_IMPORT_DESCRIPTOR *from = (void *)(base + start); from->Name; from++) {
    uintptr_t *names = (void *)(base + from->OriginalFirstThunk);
    uintptr_t *slots = (void *)(base + from->FirstThunk);
    for (size_t i = 0; names[i]; i++) {
      if (IMAGE_SNAP_BY_ORDINAL(names[i])) continue;
      if (strcmp((char *)((IMAGE_IMPORT_BY_NAME *)(base + names[i]))->Name, name) != 0) continue;
      DWORD protection;
      CHECK(VirtualProtect(&slots[i], sizeof *slots, PAGE_READWRITE, &protection));
      slots[i] = (uintptr_t)stand_in;
      replaced = 1;
    }
  }
  note_case("editkit.dll imports %s", name);
  CHECK(replaced);
}

#define REPLACE_IMPORT(name, stand_in) replace_import(#name, (void (*)(void))(stand_in))

#endif
