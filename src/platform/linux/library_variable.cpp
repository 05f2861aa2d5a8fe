#include "platform/library_variable.hpp"

#include <link.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <span>

#include "platform/paths.hpp"

namespace kerare {
namespace {

std::mutex importsInUse;
thread_local const std::string* shownName = nullptr;
thread_local std::string* shownValue = nullptr;

char* lookUpVariable(const char* name) {
  return shownName != nullptr && *shownName == name ? shownValue->data() : std::getenv(name);
}

template <typename Type>
Type* atAddress(std::uintptr_t address) {
  return reinterpret_cast<Type*>(address);  // NOLINT(performance-no-int-to-ptr): ELF gives addresses as numbers
}

std::uintptr_t pageOf(std::uintptr_t address) { return address & ~static_cast<std::uintptr_t>(::getpagesize() - 1); }

/// The slots through which a module calls getenv and secure_getenv.
std::vector<LibraryVariable::Import> importsOfGetenv(const dl_phdr_info& module) {
  std::map<Elf64_Sxword, std::uintptr_t> dynamic;
  std::uintptr_t lockedFrom = 0;
  std::uintptr_t lockedTo = 0;
  for (const Elf64_Phdr& segment : std::span(module.dlpi_phdr, module.dlpi_phnum)) {
    const std::uintptr_t start = module.dlpi_addr + segment.p_vaddr;
    if (segment.p_type == PT_GNU_RELRO) {
      lockedFrom = pageOf(start);
      lockedTo = pageOf(start + segment.p_memsz);
    }
    if (segment.p_type != PT_DYNAMIC) continue;
    for (const auto* entry = atAddress<Elf64_Dyn>(start); entry->d_tag != DT_NULL; ++entry)
      dynamic[entry->d_tag] = entry->d_un.d_ptr;
  }
  // glibc has added the module's base to these on most processors, and musl never does.
  const auto table = [&](Elf64_Sxword tag) {
    return dynamic[tag] + (dynamic[tag] < module.dlpi_addr ? module.dlpi_addr : 0);
  };
  std::vector<LibraryVariable::Import> imports;
  for (const auto& [start, size] : {std::pair{DT_JMPREL, DT_PLTRELSZ}, {DT_RELA, DT_RELASZ}}) {
    for (const Elf64_Rela& entry : std::span(atAddress<Elf64_Rela>(table(start)), dynamic[size] / sizeof(Elf64_Rela))) {
      const Elf64_Sym& symbol = atAddress<Elf64_Sym>(table(DT_SYMTAB))[ELF64_R_SYM(entry.r_info)];
      const std::string_view name = atAddress<char>(table(DT_STRTAB)) + symbol.st_name;
      if (name != "getenv" && name != "secure_getenv") continue;
      const std::uintptr_t slot = module.dlpi_addr + entry.r_offset;
      imports.push_back({atAddress<void*>(slot), *atAddress<void*>(slot), slot >= lockedFrom && slot < lockedTo});
    }
  }
  return imports;
}

std::vector<LibraryVariable::Import> importsOfGetenv(std::string_view library) {
  struct Search {
    std::string_view library;
    std::vector<LibraryVariable::Import> found;
  } search{library, {}};
  ::dl_iterate_phdr(
      [](dl_phdr_info* module, std::size_t /*size*/, void* data) {
        Search& self = *static_cast<Search*>(data);
        // In a wheel, a dash and a hash follow its name, and a process may then hold two of it.
        const std::string file = textOf(std::filesystem::path(module->dlpi_name).filename());
        if (file.substr(0, file.find_first_of(".-")) == self.library)
          std::ranges::copy(importsOfGetenv(*module), std::back_inserter(self.found));
        return 0;
      },
      &search);
  return search.found;
}

bool pointImport(const LibraryVariable::Import& import, void* target) {
  void* page = atAddress<void>(pageOf(reinterpret_cast<std::uintptr_t>(import.slot)));
  if (import.readOnly && ::mprotect(page, 1, PROT_READ | PROT_WRITE) != 0) return false;
  std::atomic_ref(*import.slot).store(target);  // other threads may be calling through it
  if (import.readOnly) ::mprotect(page, 1, PROT_READ);
  return true;
}

}  // namespace

LibraryVariable::LibraryVariable(std::string_view library, std::string name, std::string value)
    : turn_(importsInUse), name_(std::move(name)), value_(std::move(value)) {
  // In a set-user-ID program, secure_getenv must go on finding nothing.
  if (::getauxval(AT_SECURE) != 0) return;
  for (const Import& import : importsOfGetenv(library)) {
    if (pointImport(import, reinterpret_cast<void*>(&lookUpVariable))) changed_.push_back(import);
  }
  shownName = &name_;
  shownValue = &value_;
}

LibraryVariable::~LibraryVariable() {
  shownName = nullptr;
  for (const Import& import : changed_) pointImport(import, import.target);
}

}  // namespace kerare
