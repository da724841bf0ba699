package contract

import (
	"encoding/json"
	"errors"
	"testing"

	openapi "github.com/alibabacloud-go/darabonba-openapi/v2/client"
	"github.com/alibabacloud-go/tea/dara"
	"github.com/alibabacloud-go/tea/tea"
)

// alibaba is the client that signs, sends and reads errors for every product's generated package.
type alibaba struct{ *openapi.Client }

func newAlibaba(t *testing.T, k key) alibaba {
	client, err := openapi.NewClient(&openapi.Config{
		AccessKeyId: &k.ID, AccessKeySecret: &k.Secret, Endpoint: &host, Protocol: tea.String("http"),
	})
	check(t, err)
	return alibaba{client}
}

func inQuery(parameters map[string]string) *openapi.OpenApiRequest {
	query := map[string]*string{}
	for name, value := range parameters {
		query[name] = &value
	}
	return &openapi.OpenApiRequest{Query: query}
}

func about(name string) *openapi.OpenApiRequest {
	return inQuery(map[string]string{"DomainName": name})
}

func (client alibaba) call(action string, request *openapi.OpenApiRequest, reply any) error {
	params := new(openapi.Params).SetAction(action).SetVersion("2018-05-10").SetStyle("RPC").SetAuthType("AK").
		SetProtocol("HTTPS").SetMethod("POST").SetPathname("/").SetReqBodyType("formData").SetBodyType("json")
	response, err := client.CallApi(params, request, &dara.RuntimeOptions{})
	if err != nil || reply == nil {
		return err
	}
	body, err := json.Marshal(response["body"])
	return errors.Join(err, json.Unmarshal(body, reply))
}

func (client alibaba) status(t *testing.T, name string) string {
	var reply struct{ GetDomainDetailModel struct{ DomainStatus string } }
	check(t, client.call("DescribeCdnDomainDetail", about(name), &reply))
	return reply.GetDomainDetailModel.DomainStatus
}

func alibabaRefused(t *testing.T, err error, status int, code string) *tea.SDKError {
	t.Helper()
	var refusal *tea.SDKError
	if !errors.As(err, &refusal) || tea.IntValue(refusal.StatusCode) != status || tea.StringValue(refusal.Code) != code {
		t.Fatalf("got %v, want %d %s", err, status, code)
	}
	return refusal
}

func TestAlibabaDomainLife(t *testing.T) {
	client := newAlibaba(t, sandbox(t)["alibaba-root"])
	check(t, client.call("AddCdnDomain", inQuery(map[string]string{"DomainName": added, "CdnType": "web", "Sources": sources}), nil))
	equal(t, client.status(t, added), "online")
	check(t, client.call("StopCdnDomain", about(added), nil))
	equal(t, client.status(t, added), "offline")
	check(t, client.call("DeleteCdnDomain", about(added), nil))
	alibabaRefused(t, client.call("DescribeCdnDomainDetail", about(added), nil), 404, "InvalidDomain.NotFound")
}

func TestAlibabaAwkwardPurge(t *testing.T) {
	client := newAlibaba(t, sandbox(t)["alibaba-root"])
	// The URL travels in the body of the first call, and in the query of the second.
	var purge struct{ RefreshTaskId string }
	check(t, client.call("RefreshObjectCaches", &openapi.OpenApiRequest{Body: members{"ObjectPath": awkward}}, &purge))
	type task struct{ TaskId, ObjectPath, Status string }
	var reply struct{ Tasks struct{ CDNTask []task } }
	check(t, client.call("DescribeRefreshTasks", inQuery(map[string]string{"ObjectPath": awkward}), &reply))
	equal(t, reply.Tasks.CDNTask, []task{{purge.RefreshTaskId, awkward, "Complete"}})
}

func TestAlibabaStatistics(t *testing.T) {
	var reply struct {
		TrafficDataPerInterval struct {
			DataModule []struct {
				Value float64 `json:",string"`
			}
		}
	}
	query := inQuery(map[string]string{
		"DomainName": seeded, "Interval": "3600", "StartTime": day + "T00:00:00Z", "EndTime": nextDay + "T00:00:00Z",
	})
	check(t, newAlibaba(t, sandbox(t)["alibaba-root"]).call("DescribeDomainTrafficData", query, &reply))
	total := 0.0
	for _, point := range reply.TrafficDataPerInterval.DataModule {
		total += point.Value
	}
	equal(t, len(reply.TrafficDataPerInterval.DataModule), 24)
	equal(t, total > 0, true)
}

func TestAlibabaWrongSecret(t *testing.T) {
	client := newAlibaba(t, sandbox(t)["alibaba-root"].withWrongSecret())
	alibabaRefused(t, client.call("DescribeCdnDomainDetail", about(seeded), nil), 400, "SignatureDoesNotMatch")
}

func TestAlibabaDenial(t *testing.T) {
	keys := sandbox(t)
	err := newAlibaba(t, keys["alibaba-nobody"]).call("StopCdnDomain", about(seeded), nil)
	equal(t, alibabaRefused(t, err, 403, "Forbidden.RAM").AccessDeniedDetail["AuthAction"], "cdn:StopCdnDomain")
	equal(t, newAlibaba(t, keys["alibaba-root"]).status(t, seeded), "online")
}
