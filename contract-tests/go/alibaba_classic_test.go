package contract

import (
	"errors"
	"strconv"
	"strings"
	"testing"

	sdkerrors "github.com/aliyun/alibaba-cloud-sdk-go/sdk/errors"
	"github.com/aliyun/alibaba-cloud-sdk-go/services/cdn"
)

type classic struct{ *cdn.Client }

func newClassic(t *testing.T, k key) classic {
	client, err := cdn.NewClientWithAccessKey("cn-hangzhou", k.ID, k.Secret)
	check(t, err)
	client.Domain = host
	return classic{client}
}

func (client classic) describe(name string) (*cdn.DescribeCdnDomainDetailResponse, error) {
	request := cdn.CreateDescribeCdnDomainDetailRequest()
	request.DomainName = name
	return client.DescribeCdnDomainDetail(request)
}

func (client classic) status(t *testing.T, name string) string {
	reply, err := client.describe(name)
	check(t, err)
	return reply.GetDomainDetailModel.DomainStatus
}

func (client classic) stop(name string) error {
	request := cdn.CreateStopCdnDomainRequest()
	request.DomainName = name
	return failure(client.StopCdnDomain(request))
}

func (client classic) purge(url string) (*cdn.RefreshObjectCachesResponse, error) {
	request := cdn.CreateRefreshObjectCachesRequest()
	request.ObjectPath = url
	return client.RefreshObjectCaches(request)
}

func classicRefused(t *testing.T, err error, status int, code string) *sdkerrors.ServerError {
	t.Helper()
	var refusal *sdkerrors.ServerError
	if !errors.As(err, &refusal) || refusal.HttpStatus() != status || refusal.ErrorCode() != code || refusal.RequestId() == "" {
		t.Fatalf("got %v, want %d %s with a request id", err, status, code)
	}
	return refusal
}

func TestAlibabaClassicDomainLife(t *testing.T) {
	client := newClassic(t, sandbox(t)["alibaba-root"])
	add := cdn.CreateAddCdnDomainRequest()
	add.DomainName, add.CdnType, add.Sources = added, "web", sources
	check(t, failure(client.AddCdnDomain(add)))
	equal(t, client.status(t, added), "online")
	check(t, client.stop(added))
	equal(t, client.status(t, added), "offline")
	remove := cdn.CreateDeleteCdnDomainRequest()
	remove.DomainName = added
	check(t, failure(client.DeleteCdnDomain(remove)))
	classicRefused(t, failure(client.describe(added)), 404, "InvalidDomain.NotFound")
}

func TestAlibabaClassicAwkwardPurge(t *testing.T) {
	client := newClassic(t, sandbox(t)["alibaba-root"])
	purge, err := client.purge(awkward)
	check(t, err)
	request := cdn.CreateDescribeRefreshTasksRequest()
	request.ObjectPath = awkward
	reply, err := client.DescribeRefreshTasks(request)
	check(t, err)
	equal(t, reply.TotalCount, 1)
	task := reply.Tasks.CDNTask[0]
	equal(t, []string{task.TaskId, task.ObjectPath, task.Status}, []string{purge.RefreshTaskId, awkward, "Complete"})
}

func TestAlibabaClassicStatistics(t *testing.T) {
	request := cdn.CreateDescribeDomainTrafficDataRequest()
	request.DomainName, request.Interval = seeded, "3600"
	request.StartTime, request.EndTime = day+"T00:00:00Z", nextDay+"T00:00:00Z"
	reply, err := newClassic(t, sandbox(t)["alibaba-root"]).DescribeDomainTrafficData(request)
	check(t, err)
	total := 0.0
	for _, point := range reply.TrafficDataPerInterval.DataModule {
		bytes, err := strconv.ParseFloat(point.Value, 64)
		check(t, err)
		total += bytes
	}
	equal(t, len(reply.TrafficDataPerInterval.DataModule), 24)
	equal(t, total > 0, true)
}

func TestAlibabaClassicWrongSecret(t *testing.T) {
	client := newClassic(t, sandbox(t)["alibaba-root"].withWrongSecret())
	refusal := classicRefused(t, failure(client.purge(awkward)), 400, "SignatureDoesNotMatch")
	// The SDK blames the secret only if the string to sign in the server's message is the same as its own.
	equal(t, strings.Contains(refusal.Recommend(), "InvalidAccessKeySecret"), true)
}

func TestAlibabaClassicDenial(t *testing.T) {
	keys := sandbox(t)
	refusal := classicRefused(t, newClassic(t, keys["alibaba-nobody"]).stop(seeded), 403, "Forbidden.RAM")
	equal(t, refusal.AccessDeniedDetail()["AuthAction"], "cdn:StopCdnDomain")
	equal(t, newClassic(t, keys["alibaba-root"]).status(t, seeded), "online")
}
