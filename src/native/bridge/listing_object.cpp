#include "listing_object.h"

namespace splisp::bridge {
namespace {

struct ListingConverter {
  Napi::Env env;

  template <typename Item>
  Napi::Array array(const std::vector<Item>& items) const {
    Napi::Array array = Napi::Array::New(env, items.size());
    for (uint32_t index = 0; index < items.size(); index++) array.Set(index, object(items[index]));
    return array;
  }

  Napi::Object object(const ListedValue& value) const {
    Napi::Object object = Napi::Object::New(env);
    object.Set("text", value.text);
    object.Set("name", value.name);
    object.Set("isUsed", value.isUsed);
    return object;
  }

  Napi::Object object(const Line& line) const {
    Napi::Object object = Napi::Object::New(env);
    object.Set("text", line.text);
    object.Set("site", line.sites.empty() ? 0 : line.sites.front());
    object.Set("callee", line.callee);
    if (line.plain.start.empty()) return object;
    Napi::Object plain = Napi::Object::New(env);
    plain.Set("start", line.plain.start);
    plain.Set("values", array(line.plain.values));
    object.Set("plain", plain);
    return object;
  }

  Napi::Object object(const ListedBlock& block) const {
    Napi::Object object = Napi::Object::New(env);
    object.Set("name", block.name);
    object.Set("label", block.label);
    object.Set("lines", array(block.lines));
    return object;
  }

  Napi::Object object(const ListedFunction& function) const {
    Napi::Object object = Napi::Object::New(env);
    object.Set("name", function.name);
    object.Set("heading", array(function.heading));
    object.Set("blocks", array(function.blocks));
    object.Set("ending", array(function.ending));
    return object;
  }
};

}  // namespace

Napi::Object toObject(Napi::Env env, const Listing& listing) {
  const ListingConverter converter{env};
  Napi::Object object = Napi::Object::New(env);
  object.Set("globals", converter.array(listing.globals));
  object.Set("functions", converter.array(listing.functions));
  return object;
}

}  // namespace splisp::bridge
