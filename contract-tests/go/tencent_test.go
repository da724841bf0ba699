package contract

import (
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"errors"
	"net/http"
	"net/url"
	"os"
	"testing"

	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common"
	tcerrors "github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/errors"
	tchttp "github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/http"
	"github.com/tencentcloud/tencentcloud-sdk-go/tencentcloud/common/profile"
)

type members = map[string]any

// tencent is the SDK's common client, which signs, sends and reads errors for every product's package.
type tencent struct{ *common.Client }

func direct() *profile.ClientProfile {
	settings := profile.NewClientProfile()
	settings.HttpProfile.Endpoint = host
	settings.HttpProfile.Scheme = "HTTP"
	return settings
}

func newTencent(k key, settings *profile.ClientProfile) tencent {
	return tencent{common.NewCommonClient(common.NewCredential(k.ID, k.Secret), "", settings)}
}

func (client tencent) call(action string, input members, reply any) error {
	request := tchttp.NewCommonRequest("cdn", "2018-06-06", action)
	if err := request.SetActionParameters(input); err != nil {
		return err
	}
	response := tchttp.NewCommonResponse()
	if err := client.Send(request, response); err != nil {
		return err
	}
	return json.Unmarshal(response.GetBody(), &struct{ Response any }{reply})
}

func (client tencent) statuses(t *testing.T) map[string]string {
	var reply struct {
		Domains []struct{ Domain, Status string }
	}
	check(t, client.call("DescribeDomainsConfig", members{}, &reply))
	statuses := map[string]string{}
	for _, domain := range reply.Domains {
		statuses[domain.Domain] = domain.Status
	}
	return statuses
}

func tencentRefused(t *testing.T, err error, code string) {
	t.Helper()
	var refusal *tcerrors.TencentCloudSDKError
	if !errors.As(err, &refusal) || refusal.Code != code || refusal.RequestId == "" {
		t.Fatalf("got %v, want %s with a request id", err, code)
	}
}

func TestTencentDomainLife(t *testing.T) {
	client := newTencent(sandbox(t)["tencent-root"], direct())
	from := members{"Origins": []string{origin}, "OriginType": "ip"}
	check(t, client.call("AddCdnDomain", members{"Domain": added, "ServiceType": "web", "Origin": from}, nil))
	equal(t, client.statuses(t)[added], "online")
	check(t, client.call("StopCdnDomain", members{"Domain": added}, nil))
	equal(t, client.statuses(t)[added], "offline")
	check(t, client.call("DeleteCdnDomain", members{"Domain": added}, nil))
	tencentRefused(t, client.call("StartCdnDomain", members{"Domain": added}, nil), "ResourceNotFound.CdnHostNotExists")
}

func TestTencentAwkwardPurge(t *testing.T) {
	unsigned := direct()
	unsigned.UnsignedPayload = true
	for name, settings := range map[string]*profile.ClientProfile{"TC3": direct(), "unsigned payload": unsigned} {
		t.Run(name, func(t *testing.T) {
			client := newTencent(sandbox(t)["tencent-root"], settings)
			var purge struct{ TaskId string }
			check(t, client.call("PurgeUrlsCache", members{"Urls": []string{awkward}}, &purge))
			type log struct{ Url, Status string }
			var tasks struct{ PurgeLogs []log }
			check(t, client.call("DescribePurgeTasks", members{"TaskId": purge.TaskId}, &tasks))
			equal(t, tasks.PurgeLogs, []log{{awkward, "done"}})
		})
	}
}

func TestTencentProxyWithTLS(t *testing.T) {
	authority, err := os.ReadFile(os.Getenv("CDNSIM_CA_FILE"))
	check(t, err)
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM(authority)
	proxy := &url.URL{Scheme: "http", Host: host}
	client := newTencent(sandbox(t)["tencent-root"], profile.NewClientProfile())
	client.WithHttpTransport(&http.Transport{Proxy: http.ProxyURL(proxy), TLSClientConfig: &tls.Config{RootCAs: roots}})
	equal(t, client.statuses(t), map[string]string{seeded: "online"})
}

func TestTencentStatistics(t *testing.T) {
	var reply struct {
		Data []struct {
			CdnData []struct {
				DetailData     []struct{ Value float64 }
				SummarizedData struct{ Value float64 }
			}
		}
	}
	query := members{"StartTime": day + " 00:00:00", "EndTime": day + " 23:59:59", "Metric": "flux", "Interval": "hour"}
	check(t, newTencent(sandbox(t)["tencent-root"], direct()).call("DescribeCdnData", query, &reply))
	series, total := reply.Data[0].CdnData[0], 0.0
	for _, point := range series.DetailData {
		total += point.Value
	}
	equal(t, len(series.DetailData), 24)
	equal(t, total, series.SummarizedData.Value)
	equal(t, total > 0, true)
}

func TestTencentWrongSecret(t *testing.T) {
	client := newTencent(sandbox(t)["tencent-root"].withWrongSecret(), direct())
	tencentRefused(t, client.call("DescribeDomains", members{}, nil), "AuthFailure.SignatureFailure")
}

func TestTencentDenial(t *testing.T) {
	keys := sandbox(t)
	err := newTencent(keys["tencent-nobody"], direct()).call("StopCdnDomain", members{"Domain": seeded}, nil)
	tencentRefused(t, err, "UnauthorizedOperation.CdnCamUnauthorized")
	equal(t, newTencent(keys["tencent-root"], direct()).statuses(t)[seeded], "online")
}
