#include "lp/parcel.hpp"

#include <algorithm>
#include <unordered_map>

namespace bisectour::detail {
namespace {

enum class ChoiceKind : std::uint8_t { none = 0, ban = 1, use = 2, row = 3 };

bool has_norm(Norms norms, BasisStatus status) {
    return norms == Norms::included && status == BasisStatus::basic;
}

/// Numbers shared objects from 1 in the order first seen; 0 is null.
template <class T>
class Numbering {
public:
    std::uint32_t add(const std::shared_ptr<const T>& object) {
        if (!object) return 0;
        const auto [entry, fresh] = numbers_.emplace(object.get(), objects_.size() + 1);
        if (fresh) objects_.push_back(object.get());
        return entry->second;
    }
    [[nodiscard]] const std::vector<const T*>& objects() const { return objects_; }

private:
    std::unordered_map<const T*, std::uint32_t> numbers_;
    std::vector<const T*> objects_;
};

class ParcelWriter {
public:
    ParcelWriter(ByteWriter& out, Norms norms) : out_(out), norms_(norms) {}

    void write(const Parcel& parcel) {
        number_shared_objects(parcel);
        out_.put(parcel.lower);
        out_.put_list(parcel.tour, [&](int city) { out_.put(static_cast<std::uint16_t>(city)); });
        out_.put_list(cuts_.objects(), [&](const Cut* cut) { put_cut(*cut); });
        out_.put_list(parcel.cuts, [&](const CutPtr& cut) { out_.put(cuts_.add(cut)); });
        out_.put_list(lists_.objects(), [&](const auto* edges) { put_edges(*edges); });
        out_.put_list(bases_.objects(), [&](const Subproblem* base) { put_subproblem(*base); });
        out_.put_list(parcel.nodes, [&](const Node& node) { put_node(node); });
    }

private:
    void number_shared_objects(const Parcel& parcel) {
        for (const CutPtr& cut : parcel.cuts) cuts_.add(cut);
        for (const Node& node : parcel.nodes) {
            bases_.add(node.base);
            if (node.choice) cuts_.add(node.choice->row);
        }
        for (const Subproblem* base : bases_.objects()) {
            lists_.add(base->live);
            for (const Row& row : base->rows) cuts_.add(row.cut);
        }
    }

    void put_status(BasisStatus status) { out_.put(static_cast<std::uint8_t>(status)); }
    void put_norm(const auto& variable) {
        if (has_norm(norms_, variable.status)) out_.put_float(variable.norm);
    }
    void put_edge(Edge edge) {
        out_.put(edge.u);
        out_.put(edge.v);
    }
    void put_edges(const std::vector<Edge>& edges) {
        out_.put_list(edges, [&](Edge edge) { put_edge(edge); });
    }

    void put_cut(const Cut& cut) {
        out_.put<std::int32_t>(cut.crossings());
        out_.put_list(cut.sets(), [&](const VertexSet& set) {
            out_.put_list(set, [&](Vertex vertex) { out_.put(vertex); });
        });
    }

    void put_subproblem(const Subproblem& base) {
        out_.put(lists_.add(base.live));
        put_edges(base.used);
        put_edges(base.banned);
        out_.put_list(base.rows, [&](const Row& row) {
            out_.put(cuts_.add(row.cut));
            put_status(row.status);
            out_.put<std::uint8_t>(row.local ? 1 : 0);
            put_norm(row);
        });
        out_.put_list(base.columns, [&](const Column& column) {
            put_edge(column.edge);
            put_status(column.status);
            put_norm(column);
        });
        out_.put_list(base.degree_status, [&](BasisStatus status) { put_status(status); });
    }

    void put_node(const Node& node) {
        const auto put_kind = [&](ChoiceKind kind) { out_.put(static_cast<std::uint8_t>(kind)); };
        out_.put(node.bound);
        out_.put<std::int32_t>(node.depth);
        out_.put(bases_.add(node.base));
        if (!node.choice) {
            put_kind(ChoiceKind::none);
        } else if (node.choice->row) {
            put_kind(ChoiceKind::row);
            out_.put(cuts_.add(node.choice->row));
        } else {
            put_kind(node.choice->use ? ChoiceKind::use : ChoiceKind::ban);
            put_edge(node.choice->edge);
        }
    }

    ByteWriter& out_;
    Norms norms_;
    Numbering<Cut> cuts_;
    Numbering<std::vector<Edge>> lists_;
    Numbering<Subproblem> bases_;
};

class ParcelReader {
public:
    ParcelReader(const Formulation& formulation, ByteReader& in, Interner* interner, Norms norms)
        : formulation_(formulation), in_(in), interner_(interner), norms_(norms) {}

    Parcel read() {
        Parcel parcel;
        parcel.lower = in_.get<Cost>();
        parcel.tour = in_.get_list([&] { return int{in_.get<std::uint16_t>()}; });
        require(parcel.tour.empty() || formulation_.problem().length(parcel.tour),
                "its tour is not one");
        cuts_ = in_.get_list([&] { return shared(get_cut()); });
        parcel.cuts = in_.get_list([&] { return get_cut_reference(); });
        lists_ = in_.get_list(
            [&] { return shared(std::make_shared<const std::vector<Edge>>(get_edges())); });
        bases_ = in_.get_list([&] { return std::make_shared<const Subproblem>(get_subproblem()); });
        parcel.nodes = in_.get_list([&] { return get_node(); });
        return parcel;
    }

private:
    static void require(bool holds, const char* fault) { ByteReader::require(holds, fault); }

    template <class Pointer>
    Pointer shared(const Pointer& object) {
        return interner_ == nullptr ? object : interner_->share(object);
    }

    template <class Pointer>
    Pointer get_reference(const std::vector<Pointer>& objects) {
        const auto number = in_.get<std::uint32_t>();
        require(number <= objects.size(), "a reference is out of range");
        return number == 0 ? nullptr : objects[number - 1];
    }
    CutPtr get_cut_reference() {
        CutPtr cut = get_reference(cuts_);
        require(cut != nullptr, "a cut is missing");
        return cut;
    }

    BasisStatus get_status() {
        const auto status = static_cast<BasisStatus>(in_.get<std::uint8_t>());
        require(status <= BasisStatus::at_upper, "a basis status is unknown");
        return status;
    }
    template <class Variable>
    Variable with_norm(Variable variable) {
        if (has_norm(norms_, variable.status)) variable.norm = in_.get_float();
        return variable;
    }
    Edge get_edge() {
        const Edge edge{in_.get<Vertex>(), in_.get<Vertex>()};
        require(formulation_.has(edge), "an edge is not in the instance");
        return edge;
    }
    std::vector<Edge> get_edges() {
        return in_.get_list([&] { return get_edge(); });
    }

    CutPtr get_cut() {
        const auto crossings = in_.get<std::int32_t>();
        std::vector<VertexSet> sets = in_.get_list([&] {
            VertexSet set = in_.get_list([&] { return in_.get<Vertex>(); });
            require(!set.empty() && std::ssize(set) < formulation_.vertices() &&
                        set.back() < formulation_.vertices() &&
                        std::ranges::adjacent_find(set, std::greater_equal()) == set.end(),
                    "a set of vertices is out of range or order");
            return set;
        });
        return std::make_shared<const Cut>(formulation_, std::move(sets), crossings);
    }

    Subproblem get_subproblem() {
        Subproblem base;
        base.live = get_reference(lists_);
        base.used = get_edges();
        base.banned = get_edges();
        base.rows = in_.get_list([&] {
            return with_norm(
                Row{get_cut_reference(), get_status(), 0, in_.get<std::uint8_t>() != 0});
        });
        base.columns = in_.get_list([&] { return with_norm(Column{get_edge(), get_status()}); });
        base.degree_status = in_.get_list([&] { return get_status(); });
        require(std::ssize(base.degree_status) == formulation_.vertices(),
                "a basis has the wrong size");
        return base;
    }

    Node get_node() {
        Node node{in_.get<Cost>(), in_.get<std::int32_t>(), get_reference(bases_), {}};
        const auto kind = static_cast<ChoiceKind>(in_.get<std::uint8_t>());
        require(kind <= ChoiceKind::row, "a branch is of an unknown kind");
        if (kind == ChoiceKind::row) {
            node.choice = {{}, false, get_cut_reference()};
        } else if (kind != ChoiceKind::none) {
            node.choice = {get_edge(), kind == ChoiceKind::use, nullptr};
        }
        return node;
    }

    const Formulation& formulation_;
    ByteReader& in_;
    Interner* interner_;
    Norms norms_;
    std::vector<CutPtr> cuts_;
    std::vector<EdgeList> lists_;
    std::vector<std::shared_ptr<const Subproblem>> bases_;
};

}  // namespace

void write_parcel(const Parcel& parcel, ByteWriter& writer, Norms norms) {
    ParcelWriter(writer, norms).write(parcel);
}

Parcel read_parcel(const Formulation& formulation, ByteReader& reader, Interner* interner,
                   Norms norms) {
    return ParcelReader(formulation, reader, interner, norms).read();
}

}  // namespace bisectour::detail
