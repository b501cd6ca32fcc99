// Any set of 802.11 nodes and flows in ns-3: positions, EDCA, and 802.11n, ac and ax with aggregation.
// Reads a description on stdin and prints one JSON line. network-driver.ts writes that from a scenario.
#include "ns3/core-module.h"
#include "ns3/mobility-module.h"
#include "ns3/network-module.h"
#include "ns3/propagation-module.h"
#include "ns3/wifi-module.h"

#include <chrono>
#include <iostream>
#include <map>
#include <sstream>

using namespace ns3;

struct Place
{
    double x, y, txPowerDbm;
    std::string mode;
    uint32_t ampduBytes;
    Ptr<WifiNetDevice> device;
};

struct Access
{
    size_t node;
    int tid;
    uint32_t window, maxStage, aifsn, txopUs;
};

struct Flow
{
    size_t from, to;
    int tid;
    uint32_t payloadBytes;
    double loadMbps, errorRate;
    Ptr<ExponentialRandomVariable> gap;
    uint64_t attempts = 0, acked = 0, dropped = 0;
    double delayS = 0;
};

static std::map<std::string, std::string> options;
static std::vector<Place> places;
static std::vector<Access> accesses;
static std::vector<Flow> flows;
static std::map<std::tuple<Mac48Address, Mac48Address, int>, size_t> flowByHeader;
static std::map<uint64_t, Time> arrivals;
static const Time warmup = Seconds(1);

static double Number(const std::string& key) { return std::stod(options.at(key)); }

static bool Measuring() { return Simulator::Now() >= warmup; }

static Flow* FlowOf(const WifiMacHeader& header)
{
    if (!header.IsData()) return nullptr;
    const int tid = header.IsQosData() ? header.GetQosTid() : 0;
    return &flows[flowByHeader.at({header.GetAddr2(), header.GetAddr1(), tid})];
}

// Opens the end of a MAC's NAV, which ns-3 keeps to its subclasses.
struct NavReader : FrameExchangeManager
{
    static Time End(const FrameExchangeManager& manager) { return manager.*&NavReader::m_navEnd; }
};

// Loses a data frame at its addressee with its flow's error rate. It also loses an RTS that the NAV forbids to answer:
// a QoS station of ns-3.37 takes the sender of any RTS for the TXOP holder, and so always answers.
class FlowLoss : public ErrorModel
{
  public:
    WifiMac* mac;

  private:
    Ptr<UniformRandomVariable> coin = CreateObject<UniformRandomVariable>();
    Mac48Address holder;

    bool DoCorrupt(Ptr<Packet> packet) override
    {
        WifiMacHeader header;
        packet->PeekHeader(header);
        const bool isOwn = header.GetAddr1() == mac->GetAddress();
        if (isOwn && header.IsRts() && mac->GetQosSupported())
            return header.GetAddr2() != holder && NavReader::End(*mac->GetFrameExchangeManager()) > Simulator::Now();
        holder = header.IsCts() || header.IsAck() || header.IsBlockAck() ? header.GetAddr1() : header.GetAddr2();
        return isOwn && header.IsData() && coin->GetValue() < FlowOf(header)->errorRate;
    }

    void DoReset() override {}
};

static void Enqueue(Flow* flow)
{
    auto packet = Create<Packet>(flow->payloadBytes);
    SocketPriorityTag priority;
    priority.SetPriority(flow->tid);
    packet->AddPacketTag(priority);
    if (flow->loadMbps > 0) arrivals[packet->GetUid()] = Simulator::Now();
    places[flow->from].device->Send(packet, places[flow->to].device->GetAddress(), 0x88b5);
}

static void PoissonArrival(Flow* flow)
{
    Enqueue(flow);
    Simulator::Schedule(Seconds(flow->gap->GetValue()), &PoissonArrival, flow);
}

// A saturated flow gets one new frame per finished frame, so ns-3 does no needless queue work.
static void OnAcked(Ptr<const WifiMpdu> mpdu)
{
    Flow* flow = FlowOf(mpdu->GetHeader());
    if (!flow) return;
    flow->acked += Measuring();
    if (flow->loadMbps == 0) Simulator::ScheduleNow(&Enqueue, flow);
    else if (Measuring()) flow->delayS += (Simulator::Now() - arrivals.at(mpdu->GetPacket()->GetUid())).GetSeconds();
}

static void OnDropped(WifiMacDropReason reason, Ptr<const WifiMpdu> mpdu)
{
    if (reason != WIFI_MAC_DROP_REACHED_RETRY_LIMIT) return;
    Flow* flow = FlowOf(mpdu->GetHeader());
    if (!flow) return;
    flow->dropped += Measuring();
    if (flow->loadMbps == 0) Simulator::ScheduleNow(&Enqueue, flow);
}

static void OnTransmit(size_t node, WifiPhyBand band, WifiConstPsduMap psdus, WifiTxVector tx, double)
{
    static const bool timeline = Number("timeline");
    const auto psdu = psdus.begin()->second;
    if (Flow* flow = FlowOf(psdu->GetHeader(0)); flow && Measuring()) flow->attempts += psdu->GetNMpdus();
    if (timeline)
        std::cerr << std::fixed << Simulator::Now().GetNanoSeconds() / 1e3 << " node " << node << " "
                  << psdu->GetHeader(0).GetTypeString() << " " << tx.GetMode() << " " << psdu->GetNMpdus() << "x "
                  << psdu->GetSize() << "B " << WifiPhy::CalculateTxDuration(psdus, tx, band).GetNanoSeconds() / 1e3
                  << "us nav " << psdu->GetDuration().GetMicroSeconds() << "\n";
}

// After a failed PHY header, ns-3.37's MAC can forget a second frame that its PHY still senses, and send into it.
static void OnReceptionDropped(WifiPhy* phy, Ptr<const Packet>, WifiPhyRxfailureReason reason)
{
    if (reason != L_SIG_FAILURE && reason != HT_SIG_FAILURE && reason != SIG_A_FAILURE) return;
    Simulator::ScheduleNow([phy] {
        if (phy->IsStateCcaBusy())
            phy->GetState()->SwitchMaybeToCcaBusy(phy->GetDelayUntilIdle(), WIFI_CHANLIST_PRIMARY, {});
    });
}

static void Read()
{
    for (std::string line, key; std::getline(std::cin, line);)
    {
        std::istringstream in(line);
        if (!(in >> key)) continue;
        if (key == "node")
        {
            Place& p = places.emplace_back();
            in >> p.x >> p.y >> p.txPowerDbm >> p.mode >> p.ampduBytes;
        }
        else if (key == "access")
        {
            Access& a = accesses.emplace_back();
            in >> a.node >> a.tid >> a.window >> a.maxStage >> a.aifsn >> a.txopUs;
        }
        else if (key == "flow")
        {
            Flow& f = flows.emplace_back();
            in >> f.from >> f.to >> f.tid >> f.payloadBytes >> f.loadMbps >> f.errorRate;
        }
        else in >> options[key];
        NS_ABORT_MSG_IF(!in, "cannot read: " << line);
    }
}

static Ptr<YansWifiChannel> MakeChannel()
{
    auto loss = CreateObject<LogDistancePropagationLossModel>();
    loss->SetPathLossExponent(Number("exponent"));
    loss->SetReference(1, Number("referenceDb"));
    if (const DoubleValue m(Number("nakagami")); m.Get() > 0)
        loss->SetNext(CreateObjectWithAttributes<NakagamiPropagationLossModel>("m0", m, "m1", m, "m2", m));
    auto channel = CreateObject<YansWifiChannel>();
    channel->SetPropagationLossModel(loss);
    channel->SetPropagationDelayModel(CreateObject<ConstantSpeedPropagationDelayModel>());
    return channel;
}

static void InstallNodes()
{
    const std::string standard = options.at("standard");
    const bool modern = standard == "n" || standard == "ac" || standard == "ax";
    const std::map<std::string, WifiStandard> standards = {
        {"a", WIFI_STANDARD_80211a}, {"b", WIFI_STANDARD_80211b},   {"g", WIFI_STANDARD_80211g},
        {"n", WIFI_STANDARD_80211n}, {"ac", WIFI_STANDARD_80211ac}, {"ax", WIFI_STANDARD_80211ax}};
    WifiHelper wifi;
    wifi.SetStandard(standards.at(standard));
    YansWifiPhyHelper phy;
    phy.SetChannel(MakeChannel());
    phy.SetErrorRateModel("ns3::NistErrorRateModel");
    if (modern)
    {
        phy.Set("ChannelSettings", StringValue("{0, " + options.at("widthMHz") + ", BAND_5GHZ, 0}"));
        for (auto key : {"Antennas", "MaxSupportedTxSpatialStreams", "MaxSupportedRxSpatialStreams"})
            phy.Set(key, UintegerValue(Number("streams")));
        if (standard == "ax") wifi.ConfigHeOptions("GuardInterval", TimeValue(NanoSeconds(Number("guardNs"))));
        else wifi.ConfigHtOptions("ShortGuardIntervalSupported", BooleanValue(Number("guardNs") == 400));
    }
    NodeContainer nodes(places.size());
    MobilityHelper().Install(nodes);
    for (size_t i = 0; i < places.size(); ++i)
    {
        Place& p = places[i];
        nodes.Get(i)->GetObject<MobilityModel>()->SetPosition({p.x, p.y, 0});
        phy.Set("TxPowerStart", DoubleValue(p.txPowerDbm));
        phy.Set("TxPowerEnd", DoubleValue(p.txPowerDbm));
        WifiMacHelper mac;
        const UintegerValue ampdu(p.ampduBytes);
        mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(Number("qos")), "BE_MaxAmpduSize", ampdu,
                    "BK_MaxAmpduSize", ampdu, "VI_MaxAmpduSize", ampdu, "VO_MaxAmpduSize", ampdu);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", StringValue(p.mode),
                                     "ControlMode", StringValue(options.at("controlMode")));
        p.device = DynamicCast<WifiNetDevice>(wifi.Install(phy, mac, nodes.Get(i)).Get(0));
        auto loss = CreateObject<FlowLoss>();
        loss->mac = PeekPointer(p.device->GetMac());
        p.device->GetPhy()->SetPostReceptionErrorModel(loss);
        p.device->GetPhy()->TraceConnectWithoutContext(
            "PhyTxPsduBegin", MakeBoundCallback(&OnTransmit, i, p.device->GetPhy()->GetPhyBand()));
        p.device->GetPhy()->TraceConnectWithoutContext(
            "PhyRxDrop", MakeBoundCallback(&OnReceptionDropped, PeekPointer(p.device->GetPhy())));
        p.device->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeCallback(&OnAcked));
        p.device->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeCallback(&OnDropped));
    }
}

static void StartFlows()
{
    for (const Access& a : accesses)
    {
        const auto mac = places[a.node].device->GetMac();
        const Ptr<Txop> txop = Number("qos") ? Ptr<Txop>(mac->GetQosTxop(uint8_t(a.tid))) : mac->GetTxop();
        txop->SetMinCw(a.window - 1);
        txop->SetMaxCw((a.window << a.maxStage) - 1);
        txop->SetAifsn(a.aifsn);
        txop->SetTxopLimit(MicroSeconds(a.txopUs));
    }
    auto offset = CreateObject<UniformRandomVariable>();
    for (size_t i = 0; i < flows.size(); ++i)
    {
        Flow& f = flows[i];
        const auto address = [](size_t node) { return places[node].device->GetMac()->GetAddress(); };
        flowByHeader[{address(f.from), address(f.to), f.tid}] = i;
        if (f.loadMbps > 0)
        {
            f.gap = CreateObject<ExponentialRandomVariable>();
            f.gap->SetAttribute("Mean", DoubleValue(f.payloadBytes * 8 / (f.loadMbps * 1e6)));
            Simulator::Schedule(Seconds(f.gap->GetValue()), &PoissonArrival, &f);
            continue;
        }
        // Flows start apart, so that their block-ack agreements are made without a crowd.
        const Time start = MilliSeconds(1 + 5 * (i % 60)) + MicroSeconds(offset->GetInteger(0, 999));
        for (int k = places[f.from].ampduBytes ? 130 : 2; k > 0; --k) Simulator::Schedule(start, &Enqueue, &f);
    }
}

int main()
{
    Read();
    const double seconds = Number("seconds");
    RngSeedManager::SetRun(Number("seed"));
    Config::SetDefault("ns3::WifiRemoteStationManager::RtsCtsThreshold", UintegerValue(Number("rtsThresholdBytes")));
    Config::SetDefault("ns3::WifiRemoteStationManager::MaxSsrc", UintegerValue(Number("maxAttempts")));
    Config::SetDefault("ns3::WifiRemoteStationManager::MaxSlrc", UintegerValue(Number("maxAttempts")));
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Seconds(2 * seconds + 10)));
    Config::SetDefault("ns3::QosTxop::UseExplicitBarAfterMissedBlockAck", BooleanValue(false));
    InstallNodes();
    StartFlows();

    Simulator::Stop(warmup + Seconds(seconds));
    const auto start = std::chrono::steady_clock::now();
    Simulator::Run();
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - start;

    std::cout << "{\"simulatedSeconds\":" << Simulator::Now().GetSeconds() << ",\"wallSeconds\":" << wall.count()
              << ",\"flows\":[";
    for (const Flow& f : flows)
        std::cout << (&f == &flows[0] ? "" : ",") << "{\"throughputMbps\":" << 8e-6 * f.acked * f.payloadBytes / seconds
                  << ",\"attempts\":" << f.attempts << ",\"acked\":" << f.acked << ",\"dropped\":" << f.dropped
                  << ",\"delaySumS\":" << f.delayS << "}";
    std::cout << "]}\n";
    places.clear();
    flows.clear();
    Simulator::Destroy();
}
